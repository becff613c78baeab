import { markAsOurs, refuseOtherCopy } from "../copies.js";
import { at, badInput, describeValue, located, quote, unsupported } from "../errors.js";
import { Expression } from "../expr/expression.js";
import { isPlainObject, oneOf, refuseSurplus } from "../options.js";
import { COLUMN_TYPES } from "../table/column.js";
import type { ColumnType } from "../table/column.js";
import { stickyColumns } from "../table/primitives.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { text } from "./arguments.js";

declare const phantom: unique symbol;

/** Chooses columns by a rule. `Kind` and `Text` tell the compiler which. */
export class Selector<Kind extends string = string, Text extends string = string> {
  static {
    markAsOurs(this.prototype, "selector");
  }

  declare readonly [phantom]: { readonly kind: Kind; readonly text: Text };

  constructor(
    /** @internal */
    readonly choose: (table: Table) => readonly string[],
    /** Whether the chosen columns are taken away from the selection so far. */
    readonly removes = false,
  ) {}
}

/** A name, a selector, new names for old, or an array of these. */
export type Selection = string | Selector | Readonly<Record<string, string>> | readonly Selection[];

/** The selected columns in order, each old name with the name that it is to have. */
export function resolveSelection(table: Table, selection: Selection): Map<string, string> {
  const chosen = new Map<string, string>();
  const items = [selection as unknown].flat(Infinity);
  const add = (names: Iterable<string>): void => {
    for (const name of names) if (!chosen.has(name)) chosen.set(name, name);
  };
  if (items[0] instanceof Selector && items[0].removes) add(table.columns.keys());
  for (const item of items) {
    refuseOtherCopy(item);
    if (item instanceof Selector) {
      if (item.removes) for (const name of item.choose(table)) chosen.delete(name);
      else add(item.choose(table));
    } else if (typeof item === "string") {
      columnOf(table, item);
      add([item]);
    } else if (isPlainObject(item)) {
      for (const [name, old] of Object.entries(item as Record<string, string>)) {
        columnOf(table, old);
        if ((chosen.get(old) ?? old) !== old)
          throw badInput(`${describeValue(old)} is given two new names. Copy it with mutate.`);
        chosen.set(old, name);
      }
    } else {
      const isComputed = item instanceof Expression || typeof item === "function";
      throw badInput(
        `columns are chosen by name or by a selector, not by ${describeValue(item)}.` +
          (isComputed ? " Give what is computed a name first, as { name: … } in groupBy or mutate." : ""),
      );
    }
  }
  return chosen;
}

/** The names of the selected columns, where renaming has no meaning. */
export function selectedNames(table: Table, selection: Selection): string[] {
  const chosen = [...resolveSelection(table, selection)];
  const renamed = chosen.find(([old, name]) => old !== name);
  if (renamed) throw badInput(`${describeValue(renamed[0])} cannot be renamed here. Use rename first.`);
  return chosen.map(([name]) => name);
}

/** The columns that a verb is to work on, of which there must be some. A sticky one has to be named outright. */
export function dataNames(table: Table, selection: Selection): string[] {
  const named = new Set([selection as unknown].flat(Infinity));
  const sticky = stickyColumns(table);
  const names = selectedNames(table, selection).filter((name) => named.has(name) || !sticky.includes(name));
  if (names.length > 0) return names;
  throw badInput("no column is selected. Name at least one.");
}

/** The names in a verb's `by` option, if it has one. */
export function byNames(table: Table, by: Selection | undefined): string[] | undefined {
  return by === undefined ? undefined : selectedNames(table, by);
}

const namesWhere = (test: (name: string, type: ColumnType) => boolean) => (table: Table) =>
  [...table.columns].filter(([name, { type }]) => test(name, type)).map(([name]) => name);

/** Every column but these. After other selections, it takes these away from them. */
export function except<const Names extends string>(
  ...names: (Names | readonly Names[])[]
): Selector<"except", Names>;
export function except<Text extends string>(
  selector: Selector<"startsWith", Text>,
): Selector<"exceptLike", `${Text}${string}`>;
export function except<Text extends string>(
  selector: Selector<"endsWith", Text>,
): Selector<"exceptLike", `${string}${Text}`>;
export function except(...selection: Selection[]): Selector<"unknown">;
export function except(...selection: Selection[]): Selector {
  return new Selector((table) => selectedNames(table, selection), true);
}

/** The columns whose names start with some text, in the same letter case. */
export function startsWith<const Text extends string>(prefix: Text): Selector<"startsWith", Text> {
  refuseSurplus("startsWith", arguments, 1, "List a selector for each prefix.");
  text("startsWith: the prefix", prefix);
  return new Selector(namesWhere((name) => name.startsWith(prefix)));
}

/** The columns whose names end with some text, in the same letter case. */
export function endsWith<const Text extends string>(suffix: Text): Selector<"endsWith", Text> {
  refuseSurplus("endsWith", arguments, 1, "List a selector for each suffix.");
  text("endsWith: the suffix", suffix);
  return new Selector(namesWhere((name) => name.endsWith(suffix)));
}

/** Every column. After other selections, it adds the rest. */
export function everything(): Selector<"startsWith", ""> {
  return startsWith("");
}

/** The columns of a type, such as `"number"`, or those whose values and name pass a test. */
export function where<const Type extends ColumnType>(type: Type): Selector<"where", Type>;
export function where(test: (values: unknown[], name: string) => boolean): Selector<"unknown">;
export function where(test: ColumnType | ((values: unknown[], name: string) => boolean)): Selector {
  if (typeof test !== "function") {
    const wanted = at("where", () => oneOf("the type", test, COLUMN_TYPES));
    return new Selector(namesWhere((_, type) => type === wanted));
  }
  return new Selector((table) =>
    [...table.columns.keys()].filter((name) => {
      if (table.rowsElsewhere)
        throw unsupported("where with a function needs the values. Give it a type, or call collect() first.");
      try {
        return test(columnOf(table, name).toArray(), name);
      } catch (error) {
        throw located(`column ${quote(name)}`, error);
      }
    }),
  );
}
