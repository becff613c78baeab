import { badInput } from "../../errors.js";
import { NumberColumn, ValueColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { numbersOf, rowMask } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

type Operator = "add" | "sub" | "mul" | "div";

const BIGINT_OPERATORS = {
  add: (a: bigint, b: bigint) => a + b,
  sub: (a: bigint, b: bigint) => a - b,
  mul: (a: bigint, b: bigint) => a * b,
};

function compute(operator: Operator, length: number, a: Column, b: Column): Column {
  if (operator !== "div" && isExact(a, b)) return exactly(BIGINT_OPERATORS[operator], length, a, b);
  const type = resultType(operator, a, b);
  const [x, y] = [numbersOf(a, operator, true), numbersOf(b, operator, true)];
  const [p, q] = [rowMask(a), rowMask(b)];
  const result = new Float64Array(length);
  if (operator === "add") for (let i = 0; i < length; i++) result[i] = x[i & p] + y[i & q];
  else if (operator === "sub") for (let i = 0; i < length; i++) result[i] = x[i & p] - y[i & q];
  else if (operator === "mul") for (let i = 0; i < length; i++) result[i] = x[i & p] * y[i & q];
  else for (let i = 0; i < length; i++) result[i] = x[i & p] / y[i & q];
  return NumberColumn.of(type === "date" ? result.map(Math.round) : result, type);
}

/** Bigints stay bigints, unless they meet a fraction. */
function isExact(a: Column, b: Column): boolean {
  const whole = (column: Column): boolean =>
    column.type === "bigint" ||
    (column instanceof NumberColumn &&
      column.type === "number" &&
      column.values.every((value) => Number.isSafeInteger(value) || Number.isNaN(value)));
  return (a.type === "bigint" || b.type === "bigint") && whole(a) && whole(b);
}

function exactly(operate: (a: bigint, b: bigint) => bigint, length: number, a: Column, b: Column): Column {
  const values = Array.from({ length }, (_, i) => {
    const [x, y] = [a.get(i & rowMask(a)), b.get(i & rowMask(b))] as (bigint | number | null)[];
    return x === null || y === null ? null : operate(BigInt(x), BigInt(y));
  });
  return ValueColumn.of(values, "bigint");
}

function resultType(operator: Operator, a: Column, b: Column): "number" | "date" {
  const [left, right] = [a.type === "date", b.type === "date"];
  if (!left && !right) return "number";
  if (operator === "sub" && left) return right ? "number" : "date";
  if (operator === "add" && left !== right) return "date";
  throw badInput(
    `${operator} cannot take ${a.type} and ${b.type}. Add milliseconds to a date, or subtract two dates.`,
  );
}

const operate =
  (operator: Operator): ScalarFunction =>
  (length, [a, b]) =>
    compute(operator, length, a, b);

export const ARITHMETIC: Record<Operator, ScalarFunction> = {
  add: operate("add"),
  sub: operate("sub"),
  mul: operate("mul"),
  div: operate("div"),
};
