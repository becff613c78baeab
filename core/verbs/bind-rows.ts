import { at, badInput, quote } from "../errors.js";
import { checkOptions, oneOf } from "../options.js";
import { repeatedRows } from "../table/cells.js";
import { columnFrom } from "../table/column-from.js";
import { nullColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { concatColumns } from "../table/concat.js";
import { geometryName } from "../table/geometry-role.js";
import { rebuild } from "../table/primitives.js";
import { columnOf, namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag, text } from "./arguments.js";
import { requireFew } from "./limits.js";

export interface BindRowsOptions {
  /** How columns are matched. The default is `"name"`. Active geometry columns always match each other. */
  readonly by?: "name" | "position";
  /** Gives nulls for a column that a frame lacks, which is otherwise an error. */
  readonly fill?: boolean;
  /** The name of a new first column that holds each frame's name, or its position in the array. */
  readonly id?: string;
  /** The name of the result's active geometry. By default it is the first frame's. */
  readonly geometryName?: string;
}

/** A table, with its name or position among those given. */
export type Labelled = readonly [label: string | number, table: Table];

export const placeOf = (label: Labelled[0]): string =>
  `frame ${typeof label === "string" ? quote(label) : label}`;

/** The rows of one or more tables, one after another. */
export function bindRows(entries: readonly Labelled[], options: BindRowsOptions): Table {
  checkOptions(options, ["by", "fill", "id", "geometryName"]);
  const tables = entries.map(([, table]) => table);
  const stacked = stackTables(tables, (i) => placeOf(entries[i][0]), options);
  if (options.id === undefined) return stacked;
  const labels = columnFrom(entries.map(([label]) => label)).take(
    repeatedRows(tables.map(({ length }) => length)),
  );
  return rebuild(stacked, { columns: namedColumns([[text("id", options.id), labels], ...stacked.columns]) });
}

/** Stacks one or more tables, with the first one's groups. `place` names one of them in an error. */
export function stackTables(
  tables: readonly Table[],
  place: (position: number) => string,
  options: Omit<BindRowsOptions, "id">,
): Table {
  const fill = flag("fill", options.fill);
  // A frame made from no rows has no columns, and so nothing to say about the result.
  const telling = [...tables.keys()].filter((i) => tables[i].length > 0 || tables[i].columns.size > 0);
  if (telling.length === 0) return tables[0];
  const parts = telling.map((i) => tables[i]);
  const placeOfPart = (part: number): string => place(telling[part]);
  const length = parts.reduce((total, part) => total + part.length, 0);
  requireFew(length, "rows", "Bind fewer frames.");

  const { names, order } = matchColumns(parts, placeOfPart, options);
  const found = parts.map((table, part) =>
    at(placeOfPart(part), () =>
      namedColumns([...names[part]].map(([old, name]) => [name, columnOf(table, old)])),
    ),
  );
  const stack = (name: string): Column => {
    const lacking = fill ? -1 : found.findIndex((columns) => !columns.has(name));
    if (lacking >= 0) {
      throw badInput(
        `${placeOfPart(lacking)} does not have it. Pass fill: true to give it nulls` +
          `${options.by === "position" ? "" : ', or by: "position" if only the names differ'}.`,
      );
    }
    const pieces = found.map((columns, part) => columns.get(name) ?? nullColumn(parts[part].length));
    return concatColumns(pieces, placeOfPart);
  };
  const [first, ...sources] = parts.map((table, part) => ({ table, names: names[part] }));
  return rebuild(first.table, {
    columns: new Map(order.map((name) => [name, at(`column ${quote(name)}`, () => stack(name))])),
    length,
    names: first.names,
    merge: { how: "bindRows", sources },
  });
}

/** What each table's columns are called in the result, and the order of the result's columns. */
function matchColumns(
  tables: readonly Table[],
  place: (position: number) => string,
  options: Omit<BindRowsOptions, "id">,
): { names: Map<string, string>[]; order: string[] } {
  const byPosition = oneOf("by", options.by ?? "name", ["name", "position"]) === "position";
  const lead = tables.find((table) => geometryName(table) !== null);
  const leadName = lead ? geometryName(lead) : null;
  const target = options.geometryName === undefined ? leadName : text("geometryName", options.geometryName);
  const slots: string[] = [];
  const names = tables.map((table, part) => {
    // A frame with several geometry columns may have made another one active.
    const namesake = !byPosition && leadName !== null && table.columns.get(leadName)?.type === "geometry";
    const geometry = namesake ? leadName : geometryName(table);
    let slot = 0;
    const newName = (old: string): string => {
      if (old === geometry) return target as string;
      if (!byPosition) return old;
      if (slot === slots.length && (slots.includes(old) || old === target)) {
        throw badInput(`${place(part)} has an extra column, and its name ${quote(old)} is taken. Rename it.`);
      }
      return (slots[slot++] ??= old);
    };
    return new Map([...table.columns.keys()].map((old) => [old, newName(old)]));
  });
  const order = new Set(names.flatMap((own) => [...own.values()]));
  // Geometry that was the last column stays the last, after those that later frames bring.
  if (lead && target !== null && [...lead.columns.keys()].at(-1) === leadName) {
    order.delete(target);
    order.add(target);
  }
  return { names, order: [...order] };
}
