import { BooleanColumn, UNKNOWN } from "../../table/column.js";
import { flagsOf, rowMask } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

/** `truth` has a row for each of false, true and null on the left, and a column for each on the right. */
function connective(name: string, truth: readonly number[]): ScalarFunction {
  const table = Uint8Array.from(truth);
  return (length, [a, b]) => {
    const [x, y, p, q] = [flagsOf(a, name), flagsOf(b, name), rowMask(a), rowMask(b)];
    const flags = new Uint8Array(length);
    for (let i = 0; i < length; i++) flags[i] = table[3 * x[i & p] + y[i & q]];
    return BooleanColumn.of(flags);
  };
}

export const LOGIC: Record<string, ScalarFunction> = {
  and: connective("and", [0, 0, 0, 0, 1, UNKNOWN, 0, UNKNOWN, UNKNOWN]),
  or: connective("or", [0, 1, UNKNOWN, 1, 1, 1, UNKNOWN, 1, UNKNOWN]),
  not: (_length, [a]) =>
    BooleanColumn.of(flagsOf(a, "not").map((flag) => (flag === UNKNOWN ? flag : 1 - flag))),
  isNull(length, [a]) {
    const flags = new Uint8Array(length);
    for (let row = 0; row < length; row++) flags[row] = +a.isNull(row);
    return BooleanColumn.of(flags);
  },
};
