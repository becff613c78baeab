import { badInput, describeValue } from "../errors.js";
import { checkOptions, oneOf } from "../options.js";
import { TextColumn } from "../table/column.js";
import type { Column } from "../table/column.js";
import { rebuild } from "../table/primitives.js";
import { columnOf, namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import { warn } from "../warnings.js";
import { flag, text } from "./arguments.js";
import { expand, runStarts } from "./expand.js";
import type { Contents } from "./expand.js";
import { sameNames } from "./select.js";
import { dataNames } from "./selection.js";
import type { Selection } from "./selection.js";
import { piecesColumn, splitter, textOf } from "./split-text.js";
import type { Separator } from "./split-text.js";

export interface SeparateRowsOptions {
  /** Where to split. By default, at anything but letters and digits, and for rows, the full stop too. */
  readonly separator?: Separator;
  /** Turns pieces that are all numbers, or all true and false, into those. */
  readonly convert?: boolean;
}

export interface SeparateOptions extends SeparateRowsOptions {
  /** Whether the old column goes. The default is true. */
  readonly remove?: boolean;
  /** With too many pieces: drop the rest with a warning (the default) or without, or merge them into the last. */
  readonly extra?: "warn" | "drop" | "merge";
  /** With too few pieces: put nulls on the right with a warning (the default) or without, or on the left. */
  readonly fill?: "warn" | "right" | "left";
}

export interface UniteOptions {
  /** The text between values. The default is `"_"`. */
  readonly separator?: string;
  /** Whether the old columns go. The default is true. */
  readonly remove?: boolean;
  /** Skips null values, which otherwise make the result null. */
  readonly dropNull?: boolean;
}

/** Splits a column of text into several. A name of `null` drops that piece. */
export function separate(
  table: Table,
  name: string,
  into: readonly (string | null)[],
  options: SeparateOptions,
): Table {
  checkOptions(options, ["separator", "convert", "remove", "extra", "fill"]);
  if (!Array.isArray(into) || into.length === 0)
    throw badInput(`the new names must be an array of one or more, not ${describeValue(into)}.`);
  const extra = oneOf("extra", options.extra ?? "warn", ["warn", "drop", "merge"]);
  const fill = oneOf("fill", options.fill ?? "warn", ["warn", "right", "left"]);
  const split = splitter(options.separator ?? /[^\p{L}\p{M}\p{N}]+/u);
  const { codes, entries } = splitColumn(table, name, (cell) =>
    split(cell, extra === "merge" ? into.length : undefined),
  );
  const report = (isOdd: (count: number) => boolean, problem: string): void => {
    const rows = [...codes.keys()].filter((row) => codes[row] >= 0 && isOdd(entries[codes[row]].length));
    if (rows.length > 0) warn("uneven-pieces", `${rows.length} of the rows, from row ${rows[0]}, ${problem}`);
  };
  if (extra === "warn")
    report(
      (count) => count > into.length,
      'had too many pieces, and the rest were dropped. Set extra to "merge" or "drop".',
    );
  if (fill === "warn")
    report(
      (count) => count < into.length,
      'had too few pieces, and were filled with null. Set fill to "right" or "left".',
    );

  const added = into.flatMap((target, i): [string, Column][] => {
    if (target === null) return [];
    const pieces = entries.map(
      (all) => all[fill === "left" ? i - Math.max(0, into.length - all.length) : i] ?? null,
    );
    return [[text("a new name", target), piecesColumn(pieces, flag("convert", options.convert)).take(codes)]];
  });
  const removed = flag("remove", options.remove, true) ? [name] : [];
  return insertColumns(table, [...table.columns.keys()].indexOf(name) + 1, added, removed);
}

/** Splits text, and gives a row for each piece. Several columns go in step. */
export function separateRows(table: Table, selection: Selection, options: SeparateRowsOptions): Table {
  checkOptions(options, ["separator", "convert"]);
  const split = splitter(options.separator ?? /[^\p{L}\p{M}\p{N}.]+/u);
  const contents = dataNames(table, selection).map((name): [string, Contents] => {
    const { codes, entries } = splitColumn(table, name, split);
    const starts = runStarts(Int32Array.from(entries, ({ length }) => length));
    const columns = new Map([[name, piecesColumn(entries.flat(), flag("convert", options.convert))]]);
    const sizes = codes.map((code) => (code < 0 ? 0 : entries[code].length));
    return [name, { columns, starts: codes.map((code) => (code < 0 ? 0 : starts[code])), sizes }];
  });
  return expand(table, new Map(contents), true);
}

/** Joins columns into one of text, where the first of them was. */
export function unite(table: Table, name: string, selection: Selection, options: UniteOptions): Table {
  checkOptions(options, ["separator", "remove", "dropNull"]);
  const [separator, dropNull] = [
    text("separator", options.separator ?? "_"),
    flag("dropNull", options.dropNull),
  ];
  const names = dataNames(table, selection);
  const parts = names.map((part) => textOf(part, columnOf(table, part)));
  const united = TextColumn.from(table.length, (row) => {
    const present = parts.map((part) => part.get(row)).filter((value) => value !== null);
    return dropNull || present.length === parts.length ? present.join(separator) : null;
  });
  const position = [...table.columns.keys()].findIndex((other) => names.includes(other));
  const removed = flag("remove", options.remove, true) ? names : [];
  return insertColumns(table, position, [[text("the new name", name), united]], removed);
}

/** The pieces of each different text in a column, and which of those each row has. */
function splitColumn(
  table: Table,
  name: string,
  split: (cell: string) => string[],
): { codes: Int32Array; entries: string[][] } {
  // A dictionary may hold text that no row has, which must have no say in a conversion.
  const given = textOf(name, columnOf(table, name));
  const { codes, dictionary } = TextColumn.from(given.length, (row) => given.get(row));
  return { codes, entries: dictionary.map((cell) => split(cell)) };
}

function insertColumns(
  table: Table,
  position: number,
  added: readonly [string, Column][],
  removed: readonly string[],
): Table {
  const old = [...table.columns];
  const stays = ([name]: [string, Column]): boolean => !removed.includes(name);
  return rebuild(table, {
    columns: namedColumns([
      ...old.slice(0, position).filter(stays),
      ...added,
      ...old.slice(position).filter(stays),
    ]),
    names: sameNames(old.filter(stays).map(([name]) => name)),
  });
}
