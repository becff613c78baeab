import { badInput } from "../../errors.js";
import { NumberColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { dateColumn, mapCells, numbersOf, rowMask } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

type Operator = "add" | "sub" | "mul" | "div" | "mod" | "pow";

const BIGINT_OPERATORS = {
  add: (a: bigint, b: bigint) => a + b,
  sub: (a: bigint, b: bigint) => a - b,
  mul: (a: bigint, b: bigint) => a * b,
  mod: (a: bigint, b: bigint) => (b === 0n ? null : ((a % b) + b) % b),
};

function compute(operator: Operator, length: number, a: Column, b: Column): Column {
  if (operator !== "div" && operator !== "pow" && isExact(a, b))
    return mapCells("bigint", length, [a, b], BIGINT_OPERATORS[operator]);
  const type = resultType(operator, a, b);
  const [x, y] = [numbersOf(a, operator, true), numbersOf(b, operator, true)];
  const [p, q] = [rowMask(a), rowMask(b)];
  const result = new Float64Array(length);
  if (operator === "add") for (let i = 0; i < length; i++) result[i] = x[i & p] + y[i & q];
  else if (operator === "sub") for (let i = 0; i < length; i++) result[i] = x[i & p] - y[i & q];
  else if (operator === "mul") for (let i = 0; i < length; i++) result[i] = x[i & p] * y[i & q];
  else if (operator === "div") for (let i = 0; i < length; i++) result[i] = x[i & p] / y[i & q];
  else if (operator === "mod") for (let i = 0; i < length; i++) result[i] = remainder(x[i & p], y[i & q]);
  else for (let i = 0; i < length; i++) result[i] = power(x[i & p], y[i & q]);
  return type === "date" ? dateColumn(result.map(Math.round), operator) : NumberColumn.of(result);
}

/** PostgreSQL has no remainder of doubles, but can follow this formula. */
const remainder = (x: number, y: number): number => x - Math.floor(x / y) * y;

/** JavaScript alone makes 1 of null to the power 0, and NaN of 1 to an infinite power. */
function power(x: number, y: number): number {
  if (x !== x || y !== y) return NaN;
  return Math.abs(x) === 1 && !Number.isFinite(y) ? 1 : x ** y;
}

/** The types alone decide, and never the values, so that a result's type is the same on any rows. */
function isExact(a: Column, b: Column): boolean {
  return (
    (a.type === "bigint" || b.type === "bigint") &&
    [a, b].every(({ type }) => type === "bigint" || type === "null")
  );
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
  mod: operate("mod"),
  pow: operate("pow"),
};
