import { GeoframeError, quote } from "../errors.js";
import { computedColumn } from "../expr/memory/closures.js";
import { checkOptions, isPlainObject } from "../options.js";
import type { Column } from "../table/column.js";
import { concatColumns } from "../table/concat.js";
import { Groups } from "../table/groups.js";
import { keyCodes } from "../table/key-codes.js";
import { rebuild, stickyColumns } from "../table/primitives.js";
import { columnOf, groupNames, namedColumns, unknownColumn } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag, text } from "./arguments.js";
import { requireFew } from "./limits.js";
import { columnsNamed, sameNames } from "./select.js";
import { dataNames, selectedNames } from "./selection.js";
import type { Selection } from "./selection.js";
import { textOf } from "./split-text.js";

export interface PivotWiderOptions {
  /** The columns whose values name the new columns. The default is `"name"`. */
  readonly namesFrom?: Selection;
  /** The columns that fill the new ones. The default is `"value"`. */
  readonly valuesFrom?: Selection;
  /** The columns that tell rows apart, beside group keys and sticky columns. By default, all the others. */
  readonly idColumns?: Selection;
  /** The value of a cell that no row fills, or an object with one for each of `valuesFrom`. */
  readonly fill?: unknown;
  /** Text to put before each new name. */
  readonly namesPrefix?: string;
  /** Text to put between the parts of a new name. The default is `"_"`. */
  readonly namesSeparator?: string;
  /** Orders the new columns by their values, and not by first appearance. */
  readonly namesSort?: boolean;
}

const MOST_COLUMNS = 100_000;

/** Turns rows into columns. Rows that agree in every other column become one. */
export function pivotWider(table: Table, options: PivotWiderOptions): Table {
  checkOptions(options, [
    "namesFrom",
    "valuesFrom",
    "idColumns",
    "fill",
    "namesPrefix",
    "namesSeparator",
    "namesSort",
  ]);
  const namesFrom = dataNames(table, options.namesFrom ?? "name");
  const valuesFrom = dataNames(table, options.valuesFrom ?? "value");
  const asked =
    options.idColumns === undefined
      ? table.columns.keys()
      : [...groupNames(table), ...selectedNames(table, options.idColumns), ...stickyColumns(table)];
  const idNames = [...new Set(asked)].filter(
    (name) => !namesFrom.includes(name) && !valuesFrom.includes(name),
  );
  const idColumns = columnsNamed(table, idNames);
  const { ids, first } = keyCodes([...idColumns.values()], table.length);
  const order = flag("namesSort", options.namesSort) ? "key" : "appearance";
  const headings = Groups.by(columnsNamed(table, namesFrom), table.length, order);
  const width = headings.count * valuesFrom.length;
  requireFew(width, "new columns", "Check namesFrom.", MOST_COLUMNS);
  requireFew(width * first.length, "new cells", "Check namesFrom, or choose fewer idColumns.");

  // A cell that no row fills points past the last row, where the fill is put.
  const cells = Array.from(headings.first, () => new Int32Array(first.length).fill(table.length));
  for (let row = 0; row < table.length; row++) {
    const slots = cells[headings.ids[row]];
    if (slots[ids[row]] !== table.length) throw duplicateCell(slots[ids[row]], row, headings);
    slots[ids[row]] = row;
  }
  const separator = text("namesSeparator", options.namesSeparator ?? "_");
  const labels = labelsOf(headings, text("namesPrefix", options.namesPrefix ?? ""), separator);
  const fills = fillsFor(valuesFrom, options.fill);
  const spread = valuesFrom.flatMap((name, i) => {
    const filled = concatColumns([columnOf(table, name), computedColumn(table, [fills[i]])], (part) =>
      part === 0 ? `column ${quote(name)}` : "fill",
    );
    const start = valuesFrom.length > 1 ? name + separator : "";
    return labels.map((label, id): [string, Column] => [start + label, filled.take(cells[id])]);
  });
  return rebuild(table, {
    columns: namedColumns([
      ...[...idColumns].map(([name, column]) => [name, column.take(first)] as const),
      ...spread,
    ]),
    length: first.length,
    names: sameNames(idNames),
  });
}

function labelsOf(headings: Groups, prefix: string, separator: string): string[] {
  const parts = [...headings.keyColumns()].map(([name, column]) => textOf(name, column));
  return Array.from(
    headings.first,
    (_, id) => prefix + parts.map((part) => part.get(id) ?? "null").join(separator),
  );
}

function fillsFor(valuesFrom: readonly string[], fill: unknown): unknown[] {
  if (!isPlainObject(fill)) return valuesFrom.map(() => fill ?? null);
  const given = new Map(Object.entries(fill));
  for (const name of given.keys()) if (!valuesFrom.includes(name)) throw unknownColumn(name, valuesFrom);
  return valuesFrom.map((name) => given.get(name) ?? null);
}

function duplicateCell(earlier: number, row: number, headings: Groups): GeoframeError {
  return new GeoframeError(
    "duplicate-key",
    `rows ${earlier} and ${row} would fill the same cell, of the ${headings.describe(headings.ids[row])}. ` +
      "Make them one with summarise or distinct, or add a column that tells them apart.",
  );
}
