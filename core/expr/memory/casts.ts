import { badInput, describeValue } from "../../errors.js";
import { Calendar, LAST_INSTANT } from "../../table/calendar.js";
import { typeOfValue } from "../../table/column-from.js";
import type { Column, ColumnType } from "../../table/column.js";
import { mapCells } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

type Target = "number" | "bigint" | "text" | "boolean" | "date";

/** Gives `undefined` for a value that has no counterpart. A date comes back as milliseconds. */
type Conversion = (value: never, calendar: Calendar) => unknown;

const DECIMAL = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity)$/;
const INTEGER = /^[+-]?\d+$/;
const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:\.(\d+))?)?(Z|[+-](?:0\d|1[0-5])(?::?[0-5]\d)?)?)?$/;
const TRUTH = new Map([
  ["true", true],
  ["t", true],
  ["1", true],
  ["false", false],
  ["f", false],
  ["0", false],
]);

/** The shortest digits that read back as the same number, with no exponent. */
function decimalText(value: number): string {
  const [mantissa, exponent] = String(Math.abs(value)).split("e");
  if (exponent === undefined) return String(value);
  const [digits, power] = [mantissa.replace(".", ""), Number(exponent)];
  const size = power < 0 ? `0.${"0".repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, "0");
  return value < 0 ? `-${size}` : size;
}

function readDate(text: string, calendar: Calendar): number | undefined {
  const [, day, time = "00:00", seconds = ":00", fraction = "", offset] = ISO_DATE.exec(text.trim()) ?? [];
  const written = `${day}T${time}${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}Z`;
  const wall = Date.parse(written);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(wall) || new Date(wall).toISOString() !== written) return undefined;
  if (offset === undefined) return calendar.fromWall(wall);
  const digits = offset.slice(1).replace(":", "");
  const minutes = 60 * Number(digits.slice(0, 2)) + Number(digits.slice(2));
  return wall - (offset[0] === "-" ? -minutes : minutes) * 60_000;
}

function instantFrom(value: number | bigint): number | undefined {
  return Math.abs(Number(value)) <= LAST_INSTANT ? Math.round(Number(value)) : undefined;
}

const CONVERSIONS: Record<Target, Partial<Record<ColumnType, Conversion>>> = {
  number: {
    bigint: Number,
    boolean: Number,
    date: Number,
    text: (text: string) => (DECIMAL.test(text.trim()) ? Number(text) : undefined),
  },
  bigint: {
    number: (value: number) => (Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined),
    boolean: BigInt,
    date: (date: Date) => BigInt(date.getTime()),
    text: (text: string) => (INTEGER.test(text.trim()) ? BigInt(text) : undefined),
  },
  text: { number: decimalText, bigint: String, boolean: String, date: (date: Date) => date.toISOString() },
  boolean: { number: Boolean, bigint: Boolean, text: (text: string) => TRUTH.get(text.trim().toLowerCase()) },
  date: { number: instantFrom, bigint: instantFrom, text: readDate },
};

/** A column as another type. The cells of a mixed column are each converted from their own. */
export function castColumn(column: Column, type: Target, lenient = false, calendar = new Calendar()): Column {
  const from = column.type;
  if (from === type) return column;
  if (from !== "null" && from !== "mixed" && !CONVERSIONS[type][from])
    throw badInput(`${from} values cannot be cast to ${type}. Compute the ${type} with a closure.`);
  return mapCells(type, column.length, [column], (value: unknown) => {
    const own = typeOfValue(value);
    const converted = own === type ? value : CONVERSIONS[type][own]?.(value as never, calendar);
    if (converted !== undefined || lenient) return converted;
    const form =
      type === "date" && own === "text" ? " Dates are read as 2024-03-31 or 2024-03-31T08:30:00Z." : "";
    throw badInput(
      `row ${column.toArray().indexOf(value)}: ${describeValue(value)} cannot be cast to ${type}.${form} To make such values null, pass { onInvalid: "null" }.`,
    );
  });
}

export const cast: ScalarFunction = (_length, [column], { type, onInvalid, zone }) =>
  castColumn(column, type as Target, onInvalid === "null", new Calendar(zone as string));
