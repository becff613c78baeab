import { badInput, describeValue, GeoframeError, quote } from "../errors.js";
import { checkOptions, isPlainObject, oneOf } from "../options.js";
import { suggest } from "../suggest.js";
import { withRole } from "../table/primitives.js";
import { bindingOf, defineRole } from "../table/role.js";
import type { RoleState, RoleTable } from "../table/role.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { text } from "../verbs/arguments.js";
import { Selector } from "../verbs/selection.js";
import { warn } from "../warnings.js";

/** From the mildest to the strictest. */
const ON_LOST = ["ignore", "warn", "error"] as const;

/** What of an io-ts codec a tag needs. */
export interface TagType {
  readonly name: string;
  is(value: unknown): boolean;
}

export interface TagOptions {
  /** What happens when a verb drops a tagged column. The default is `"warn"`. */
  readonly onLost?: (typeof ON_LOST)[number];
  /** An io-ts codec for some tags, which each value but null must meet, now and whenever the column changes. */
  readonly types?: Readonly<Record<string, TagType>>;
}

interface TagData {
  readonly onLost: (typeof ON_LOST)[number];
  readonly types?: ReadonlyMap<string, TagType>;
}

export const TAGS = defineRole<TagData>({
  name: "tags",
  store: ({ onLost }) => ({ onLost }),

  lose(rest, { before, setAside }) {
    const lost = Object.entries(before.columns).filter(([tag]) => rest.columns[tag].length === 0);
    if (!setAside && rest.data.onLost !== "ignore") {
      const message =
        `the tagged ${lost.length > 1 ? "columns are" : "column is"} gone: ` +
        `${lost.map(([tag, [name]]) => `${quote(name)} (${tag})`).join(", ")}. ` +
        `Keep it, or remove the tag first with tag({ ${quote(lost[0][0])}: null }).`;
      if (rest.data.onLost === "error") throw new GeoframeError("lost-tag", message);
      warn("lost-tag", message);
    }
    return stateOf(Object.entries(rest.columns), rest.data);
  },

  check({ columns, data }, table, change) {
    for (const [tag, type] of data.types ?? []) {
      const [name] = Object.hasOwn(columns, tag) ? columns[tag] : [];
      if (name !== undefined && (change.rows === "new" || change.columns.has(name)))
        validate(table, tag, name, type);
    }
    return undefined;
  },

  merge(left, right) {
    if (left === null || right === null) return left ?? right;
    for (const [tag, [name]] of Object.entries(right.columns)) {
      if (!Object.hasOwn(left.columns, tag) || left.columns[tag][0] === name) continue;
      throw badInput(
        `the tag ${quote(tag)} is on ${quote(left.columns[tag][0])} in one frame and on ${quote(name)} in the other. ` +
          `Remove one first, with tag({ ${quote(tag)}: null }).`,
      );
    }
    const onLost = ON_LOST.findLast((level) => level === left.data.onLost || level === right.data.onLost);
    const types = new Map([...(right.data.types ?? []), ...(left.data.types ?? [])]);
    return { columns: { ...left.columns, ...right.columns }, data: { onLost: onLost ?? "warn", types } };
  },

  header({ columns }) {
    const tags = Object.entries(columns).map(([tag, [name]]) => `${tag} = ${name}`);
    return [`Tags: ${tags.join(", ")}`];
  },
});

function stateOf(entries: readonly [string, readonly string[]][], data: TagData): RoleState<TagData> | null {
  const kept = entries.filter(([, names]) => names.length > 0);
  return kept.length === 0 ? null : { columns: Object.fromEntries(kept), data };
}

function validate(table: RoleTable, tag: string, name: string, type: TagType): void {
  const column = table.column(name);
  for (let row = 0; row < column.length; row++) {
    const value = column.get(row);
    if (value === null || type.is(value)) continue;
    throw badInput(
      `column ${quote(name)}, row ${row}: the tag ${quote(tag)} needs ${type.name}, not ${describeValue(value)}. ` +
        "Mend the value, or change the tag's type.",
    );
  }
}

/** Each tag with its column. */
export function tagsOf(table: Table): Record<string, string> {
  return Object.fromEntries(
    Object.entries(bindingOf(table, TAGS)?.columns ?? {}).map(([tag, [name]]) => [tag, name]),
  );
}

/** Adds tags, moves them, or for `null` removes them. */
export function tag(table: Table, tags: Readonly<Record<string, string | null>>, options: TagOptions): Table {
  checkOptions(options, ["onLost", "types"]);
  if (!isPlainObject(tags)) throw badInput(`expected { tagName: "column" }, not ${describeValue(tags)}.`);
  const before = bindingOf(table, TAGS);
  const columns = new Map(Object.entries(before?.columns ?? {}));
  const types = new Map(before?.data.types);
  for (const [tagName, name] of Object.entries(tags)) {
    if (name !== null) columnOf(table, name);
    else types.delete(tagName);
    columns.set(tagName, name === null ? [] : [name]);
  }
  for (const [tagName, type] of Object.entries(options.types ?? {})) {
    if (!columns.get(tagName)?.length) throw unknownTag(tagName, columns.keys());
    if (typeof type?.is !== "function")
      throw badInput(`the type of ${quote(tagName)} must be an io-ts codec, such as t.number.`);
    types.set(tagName, type);
  }
  const onLost = oneOf("onLost", options.onLost ?? before?.data.onLost ?? "warn", ON_LOST);
  return withRole(table, TAGS, stateOf([...columns], { onLost, types }));
}

function unknownTag(name: string, known: Iterable<string>): GeoframeError {
  return new GeoframeError("unknown-column", `there is no tag ${quote(name)}. ${suggest(name, known)}`);
}

/** The columns that have some tags, or with no argument every tagged column. */
export function hasTag(...given: (string | readonly string[])[]): Selector<"unknown"> {
  const tags = given.flat().map((name) => text("hasTag: a tag", name));
  return new Selector((table) => {
    const known = new Map(Object.entries(tagsOf(table)));
    return (given.length > 0 ? tags : [...known.keys()]).map((name) => {
      const column = known.get(name);
      if (column === undefined) throw unknownTag(name, known.keys());
      return column;
    });
  });
}
