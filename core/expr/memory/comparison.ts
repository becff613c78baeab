import { badInput } from "../../errors.js";
import { columnFrom } from "../../table/column-from.js";
import { BooleanColumn, NumberColumn, TextColumn, UNKNOWN } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { compareText, compareValues } from "../../table/compare.js";
import { keyCodes } from "../../table/key-codes.js";
import { isOrdered } from "../../table/order.js";
import { valueKey } from "../../table/value-key.js";
import { rowMask } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

/** The answer when the left value is less than, equal to and greater than the right one. */
type Outcomes = readonly [less: number, equal: number, greater: number];

function requireComparable(name: string, a: Column, b: Column, ordering: boolean): void {
  const family = ({ type }: Column): string => (type === "bigint" ? "number" : type);
  if (a.type === "null" || b.type === "null") return;
  if (a.type === "geometry" || b.type === "geometry") {
    throw badInput(`${name} does not compare geometry. Use geom().equals(…) or another predicate.`);
  }
  if (!ordering && (a.type === "mixed" || b.type === "mixed")) return;
  if (family(a) === family(b) && (!ordering || isOrdered(a.type))) return;
  throw badInput(`${name} cannot compare ${a.type} values with ${b.type} values. Convert one side first.`);
}

function compare(name: string, outcomes: Outcomes): ScalarFunction {
  const [less, equal, greater] = outcomes;
  return (length, [a, b]) => {
    requireComparable(name, a, b, less !== greater);
    const flags = new Uint8Array(length);
    const [p, q] = [rowMask(a), rowMask(b)];
    if (a instanceof NumberColumn && b instanceof NumberColumn) {
      const [x, y] = [a.values, b.values];
      // Four outcomes packed two bits each spare the loop a branch that it could not predict.
      const packed = UNKNOWN | (less << 2) | (equal << 4) | (greater << 6);
      for (let i = 0; i < length; i++) {
        const u = x[i & p];
        const v = y[i & q];
        flags[i] = (packed >> (2 * +(u < v) + 4 * +(u === v) + 6 * +(u > v))) & 3;
      }
    } else if (a instanceof TextColumn && b.type === "text" && q === 0 && !b.isNull(0)) {
      const { codes, dictionary } = a.compact();
      const constant = b.get(0) as string;
      const answers = Uint8Array.from(
        dictionary,
        (text) => outcomes[Math.sign(compareText(text, constant)) + 1],
      );
      for (let i = 0; i < length; i++) flags[i] = codes[i & p] < 0 ? UNKNOWN : answers[codes[i & p]];
    } else {
      const ordered = isOrdered(a.type) && isOrdered(b.type);
      for (let i = 0; i < length; i++) {
        const [u, v] = [a.get(i & p), b.get(i & q)];
        if (u === null || v === null) flags[i] = UNKNOWN;
        else
          flags[i] =
            outcomes[ordered ? Math.sign(compareValues(u, v)) + 1 : valueKey(u) === valueKey(v) ? 1 : 0];
      }
    }
    return BooleanColumn.of(flags);
  };
}

const isIn: ScalarFunction = (length, [column], options) => {
  const candidates = columnFrom(options.values as unknown[]);
  requireComparable("isIn", column, candidates, false);
  const wanted = new Set(candidates.toArray().map((value) => valueKey(value)));
  const { ids, first } = keyCodes([column], length);
  const answers = Uint8Array.from(first, (row) => +wanted.has(valueKey(column.get(row))));
  const flags = new Uint8Array(length);
  for (let row = 0; row < length; row++) flags[row] = answers[ids[row]];
  return BooleanColumn.of(flags);
};

export const COMPARISON: Record<string, ScalarFunction> = {
  eq: compare("eq", [0, 1, 0]),
  ne: compare("ne", [1, 0, 1]),
  gt: compare("gt", [0, 0, 1]),
  gte: compare("gte", [0, 1, 1]),
  lt: compare("lt", [1, 0, 0]),
  lte: compare("lte", [1, 1, 0]),
  isIn,
};
