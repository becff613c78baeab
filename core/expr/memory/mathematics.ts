import { NumberColumn } from "../../table/column.js";
import { mapCells, numbersOf } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

/** A function of one number. With a form for bigints it keeps them exact, and otherwise they become numbers. */
function unary(
  name: string,
  ofNumber: (x: number) => number,
  ofBigint?: (x: bigint) => bigint,
): ScalarFunction {
  return (length, [column]) => {
    if (ofBigint && column.type === "bigint") return mapCells("bigint", length, [column], ofBigint);
    const values = numbersOf(column, name);
    const results = new Float64Array(length);
    // Adding zero turns -0 into 0.
    for (let row = 0; row < length; row++) results[row] = ofNumber(values[row]) + 0;
    return NumberColumn.of(results);
  };
}

/** R's rule: the nearer of the two candidates as doubles, and on a tie the even one. */
function numberRounder(digits: number): (x: number) => number {
  const scale = Number(`1e${Math.abs(digits)}`);
  const unscale = (whole: number): number => (digits < 0 ? whole * scale : whole / scale);
  return (x) => {
    const size = Math.abs(x);
    const scaled = digits < 0 ? size / scale : size * scale;
    if (!(scaled < 2 ** 52)) return x;
    const [down, up] = [unscale(Math.floor(scaled)), unscale(Math.ceil(scaled))];
    const tied = size - down === up - size;
    return Math.sign(x) * ((tied ? Math.floor(scaled) % 2 === 0 : size - down < up - size) ? down : up);
  };
}

const bigintSign = (x: bigint): bigint => (x < 0n ? -1n : x > 0n ? 1n : 0n);
const unchanged = (x: bigint): bigint => x;

function bigintRounder(digits: number): (x: bigint) => bigint {
  const step = 10n ** BigInt(Math.max(0, -digits));
  return (x) => {
    const [whole, twiceRest] = [x / step, 2n * (x % step) * bigintSign(x)];
    const away = twiceRest > step || (twiceRest === step && whole % 2n !== 0n);
    return (away ? whole + bigintSign(x) : whole) * step;
  };
}

export const MATHEMATICS: Record<string, ScalarFunction> = {
  neg: unary(
    "neg",
    (x) => -x,
    (x) => -x,
  ),
  abs: unary("abs", Math.abs, (x) => x * bigintSign(x)),
  sign: unary("sign", Math.sign, bigintSign),
  floor: unary("floor", Math.floor, unchanged),
  ceil: unary("ceil", Math.ceil, unchanged),
  trunc: unary("trunc", Math.trunc, unchanged),
  sqrt: unary("sqrt", Math.sqrt),
  exp: unary("exp", Math.exp),
  log: unary("log", Math.log),
  log2: unary("log", Math.log2),
  log10: unary("log", Math.log10),
  round(length, args, options) {
    const digits = options.digits as number;
    return unary("round", numberRounder(digits), bigintRounder(digits))(length, args, options);
  },
};
