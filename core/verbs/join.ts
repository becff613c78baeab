import type { Pairs } from "../backend/typeclass.js";
import { badInput, describeValue, quote, at } from "../errors.js";
import { checkOptions, isPlainObject } from "../options.js";
import type { Column } from "../table/column.js";
import { concatColumns } from "../table/concat.js";
import { bucketRows } from "../table/groups.js";
import { keyCodes } from "../table/key-codes.js";
import { requireFewPairs, withUnmatched } from "../table/pairs.js";
import type { JoinKind } from "../table/pairs.js";
import { takeRows } from "../table/primitives.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { alignedWith } from "../table/align.js";
import { flag } from "./arguments.js";
import { flaggedRows } from "./filter.js";
import { joinRows } from "./join-rows.js";
import type { JoinSide, Suffix } from "./join-rows.js";

/** A name that both frames have, left names with their right ones, or an array of these. */
export type JoinKeys = string | Readonly<Record<string, string>> | readonly JoinKeys[];

export interface KeyOptions {
  /** The keys. By default they are the columns that both frames have, other than geometry. */
  readonly by?: JoinKeys;
  /** Whether a null key matches a null key. By default it matches nothing. */
  readonly nullsMatch?: boolean;
}

export interface JoinOptions extends KeyOptions {
  /** Added to the other names that both frames have. The default is `["_x", "_y"]`. */
  readonly suffix?: Suffix;
}

type KeyPair = readonly [left: string, right: string];

/** The rows of both tables numbered by key, with those of the right one listed under each number. */
interface KeyIndex {
  /** Each key column of the left table, followed by the right one's. */
  readonly keys: readonly Column[];
  readonly ids: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** The left and right name of each key. */
export function joinKeys(x: Table, y: Table, by: JoinKeys | undefined): KeyPair[] {
  const shared = (): string[] =>
    [...x.columns].flatMap(([name, { type }]) => (type !== "geometry" && y.columns.has(name) ? [name] : []));
  const pairs = [(by ?? shared()) as unknown].flat(Infinity).flatMap((key): KeyPair[] => {
    if (typeof key === "string") return [[key, key]];
    if (isPlainObject(key)) return Object.entries(key as Record<string, string>);
    throw badInput(`by takes names, or { leftName: "rightName" }, not ${describeValue(key)}.`);
  });
  if (pairs.length === 0) {
    throw badInput(
      `${by === undefined ? "the frames share no column to join by" : "by names no column"}. ` +
        'Give by: { leftName: "rightName" }, or use crossJoin or spatialJoin.',
    );
  }
  for (const [left, right] of pairs) {
    columnOf(x, left);
    at("the other frame", () => columnOf(y, right));
  }
  return pairs;
}

function indexKeys(x: Table, y: Table, pairs: readonly KeyPair[], options: KeyOptions): KeyIndex {
  const keys = pairs.map(([left, right]) =>
    concatColumns([columnOf(x, left), columnOf(y, right)], (side) =>
      side === 0 ? `the key ${quote(left)}` : `the other frame's ${quote(right)}`,
    ),
  );
  const { ids, first } = keyCodes(keys, x.length + y.length);
  const rightIds = ids.subarray(x.length);
  // A right row with a null key goes under a number that no left row has.
  for (const key of flag("nullsMatch", options.nullsMatch) ? [] : keys) {
    for (let row = 0; row < y.length; row++) if (key.isNull(x.length + row)) rightIds[row] = first.length;
  }
  return { keys, ids: ids.subarray(0, x.length), ...bucketRows(rightIds, first.length + 1) };
}

function matchingPairs({ ids, starts, rows }: KeyIndex): Pairs {
  let count = 0;
  for (let row = 0; row < ids.length; row++) count += starts[ids[row] + 1] - starts[ids[row]];
  requireFewPairs(count);
  const [left, right] = [new Int32Array(count), new Int32Array(count)];
  for (let row = 0, next = 0; row < ids.length; row++) {
    for (let i = starts[ids[row]], end = starts[ids[row] + 1]; i < end; i++) {
      left[next] = row;
      right[next++] = rows[i];
    }
  }
  return { left, right };
}

const whole = (table: Table): JoinSide => ({ table, columns: [...table.columns.keys()] });

/** A row for each pair of rows with equal keys, in left order and then right. Each key appears once. */
export function join(x: Table, other: Table, how: JoinKind, options: JoinOptions): Table {
  checkOptions(options, ["by", "suffix", "nullsMatch"]);
  const y = alignedWith(x, other);
  const names = joinKeys(x, y, options.by);
  const index = indexKeys(x, y, names, options);
  const pairs = withUnmatched(matchingPairs(index), how, x.length, y.length);
  const eitherRow =
    how === "right" || how === "full"
      ? pairs.left.map((row, i) => (row >= 0 ? row : x.length + pairs.right[i]))
      : null;
  const keys = names.map(([left, right], i) => ({
    left,
    right,
    column: eitherRow && index.keys[i].take(eitherRow),
  }));
  const columns = [...y.columns.keys()].filter((name) => !names.some(([, right]) => right === name));
  return joinRows(whole(x), { table: y, columns }, pairs, options.suffix, keys);
}

/** Keeps the rows of `x` that have a match in `y`, or those that have none. */
export function filterJoin(x: Table, y: Table, how: "semi" | "anti", options: KeyOptions): Table {
  checkOptions(options, ["by", "nullsMatch"]);
  const { ids, starts } = indexKeys(x, y, joinKeys(x, y, options.by), options);
  const flags = new Uint8Array(x.length);
  for (let row = 0; row < flags.length; row++)
    flags[row] = +(starts[ids[row] + 1] > starts[ids[row]] === (how === "semi"));
  return takeRows(x, flaggedRows(flags));
}

/** A row for every pair of rows. */
export function crossJoin(x: Table, y: Table, options: Pick<JoinOptions, "suffix">): Table {
  checkOptions(options, ["suffix"]);
  requireFewPairs(x.length * y.length);
  const blank = new Int32Array(x.length * y.length);
  const pairs = { left: blank.map((_, i) => i / y.length), right: blank.map((_, i) => i % y.length) };
  return joinRows(whole(x), whole(alignedWith(x, y)), pairs, options.suffix);
}
