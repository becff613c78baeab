import { badInput, describeValue, quote } from "../errors.js";
import { checkOptions } from "../options.js";
import { nullColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { concatColumns } from "../table/concat.js";
import { rebuild } from "../table/primitives.js";
import { columnOf, namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag, text } from "./arguments.js";
import { requireFew } from "./limits.js";
import { sameNames } from "./select.js";
import { dataNames } from "./selection.js";
import type { Selection } from "./selection.js";
import { piecesColumn, splitter } from "./split-text.js";
import type { Separator } from "./split-text.js";

export interface PivotLongerOptions {
  /**
   * The column for the old names, `"name"` by default, or one for each part of them.
   * A part given as `".value"` names a column of values, and one given as `null` is dropped.
   */
  readonly namesTo?: string | readonly (string | null)[];
  /** The column for the values. The default is `"value"`. */
  readonly valuesTo?: string;
  /** Exact text, or a pattern, to take off the start of each name. */
  readonly namesPrefix?: string | RegExp;
  /** Where to split each name into the parts of `namesTo`. */
  readonly namesSeparator?: Separator;
  /** A pattern with a group for each part of `namesTo`. */
  readonly namesPattern?: RegExp;
  /** Turns names that are all numbers, or all true and false, into those. */
  readonly convert?: boolean;
  /** Leaves out rows whose values are all null. */
  readonly dropNull?: boolean;
}

const VALUE = ".value";

/** One of the rows that each old row becomes: the parts of its name, and the old column for each value. */
interface Layer {
  readonly labels: readonly (string | null)[];
  readonly sources: Map<string, string>;
}

/** Turns columns into rows. The other columns are repeated. */
export function pivotLonger(table: Table, selection: Selection, options: PivotLongerOptions): Table {
  checkOptions(options, [
    "namesTo",
    "valuesTo",
    "namesPrefix",
    "namesSeparator",
    "namesPattern",
    "convert",
    "dropNull",
  ]);
  const pivoted = new Set(dataNames(table, selection));
  const targets = [options.namesTo ?? "name"]
    .flat()
    .map((name) => (name === null ? null : text("namesTo", name)));
  const layers = layersOf(pivoted, targets, options);
  requireFew(table.length * layers.length, "rows", "Pivot fewer rows or columns.");

  const stacks = [...new Set(layers.flatMap(({ sources }) => [...sources.keys()]))].map((name) => {
    const olds = layers.map(({ sources }) => sources.get(name));
    const parts = olds.map((old) => (old === undefined ? nullColumn(table.length) : columnOf(table, old)));
    return [name, concatColumns(parts, (i) => `column ${describeValue(olds[i])}`)] as const;
  });
  const required = flag("dropNull", options.dropNull) ? stacks.map(([, column]) => column) : null;
  const { rows, layerIds, cells } = interleave(table.length, layers.length, required);
  const others = [...table.columns.keys()].filter((name) => !pivoted.has(name));
  const convert = flag("convert", options.convert);
  const labelColumn = (part: number): Column =>
    piecesColumn(
      layers.map(({ labels }) => labels[part]),
      convert,
    );
  return rebuild(table, {
    columns: namedColumns([
      ...others.map((name) => [name, columnOf(table, name).take(rows)] as const),
      ...targets.filter(isLabel).map((name, part) => [name, labelColumn(part).take(layerIds)] as const),
      ...stacks.map(([name, column]) => [name, column.take(cells)] as const),
    ]),
    length: rows.length,
    names: sameNames(others),
    keys: targets.filter(isLabel),
  });
}

const isLabel = (target: string | null): target is string => target !== null && target !== VALUE;

function layersOf(
  names: Iterable<string>,
  targets: readonly (string | null)[],
  options: PivotLongerOptions,
): Layer[] {
  const valuesTo = text("valuesTo", options.valuesTo ?? "value");
  const partsOf = nameReader(targets.length, options);
  const layers = new Map<string, Layer>();
  const repeats = new Map<string, number>();
  for (const name of names) {
    const parts = partsOf(name);
    const labels = parts.filter((_, i) => isLabel(targets[i]));
    const value = targets.includes(VALUE) ? parts.filter((_, i) => targets[i] === VALUE).join("") : valuesTo;
    // Columns whose labels are the same, as when a part is dropped, each have a row of their own.
    const cell = JSON.stringify([value, labels]);
    const repeat = repeats.get(cell) ?? 0;
    repeats.set(cell, repeat + 1);
    const key = JSON.stringify([repeat, labels]);
    const layer = layers.get(key) ?? { labels, sources: new Map() };
    layers.set(key, layer);
    layer.sources.set(value, name);
  }
  return [...layers.values()];
}

function prefixReader(prefix: string | RegExp): (name: string) => number {
  if (prefix instanceof RegExp) {
    return (name) => {
      const found = new RegExp(prefix).exec(name);
      return found?.index === 0 ? found[0].length : 0;
    };
  }
  text("namesPrefix", prefix);
  return (name) => (name.startsWith(prefix) ? prefix.length : 0);
}

function nameReader(count: number, options: PivotLongerOptions): (name: string) => (string | null)[] {
  const { namesSeparator, namesPattern } = options;
  const prefixLength = prefixReader(options.namesPrefix ?? "");
  if (namesSeparator !== undefined && namesPattern !== undefined)
    throw badInput("namesSeparator and namesPattern are both given. Give one.");
  if (count > 1 && namesSeparator === undefined && namesPattern === undefined)
    throw badInput(
      "namesTo has several parts. Say how to split a name, with namesSeparator or namesPattern.",
    );
  if (namesPattern !== undefined && !(namesPattern instanceof RegExp))
    throw badInput(`namesPattern must be a RegExp, not ${describeValue(namesPattern)}.`);
  const split = namesSeparator === undefined ? null : splitter(namesSeparator);
  return (name) => {
    const rest = name.slice(prefixLength(name));
    const parts = namesPattern
      ? (new RegExp(namesPattern).exec(rest)?.slice(1) ?? [])
      : (split?.(rest) ?? [rest]);
    if (parts.length === count || count === 0) return parts.map((part) => part ?? null);
    throw badInput(
      `the name ${quote(name)} gives ${parts.length} parts, and namesTo has ${count}. ` +
        "Leave that column out, or change how names are split.",
    );
  };
}

/** For each new row: its old row, its layer, and its place in the stacked values. */
function interleave(
  length: number,
  layerCount: number,
  required: readonly Column[] | null,
): Record<"rows" | "layerIds" | "cells", Int32Array> {
  const [rows, layerIds, cells] = [0, 1, 2].map(() => new Int32Array(length * layerCount));
  let count = 0;
  for (let row = 0; row < length; row++) {
    for (let layer = 0; layer < layerCount; layer++) {
      const cell = layer * length + row;
      if (required?.every((column) => column.isNull(cell))) continue;
      rows[count] = row;
      layerIds[count] = layer;
      cells[count++] = cell;
    }
  }
  return {
    rows: rows.subarray(0, count),
    layerIds: layerIds.subarray(0, count),
    cells: cells.subarray(0, count),
  };
}
