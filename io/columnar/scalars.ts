import { damaged, viewOf } from "./bytes.js";
import { parseJson } from "../text/json.js";

// How the types of Arrow, Parquet and FlatGeobuf become those of a frame.

/** Warns once that a column's values were changed. */
export type Loss = (what: string) => void;

export const DAY_MS = 86_400_000;
/** The furthest that a `Date` can be from 1970. */
const MOST_MS = 8.64e15;
/** A double holds any decimal of this many digits. */
export const EXACT_DIGITS = 15;

/** An integer as a number, unless that would round it. */
export function narrowed(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

export function jsonValue(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    throw damaged("a value in a column of JSON is not JSON.");
  }
}

/** A two's-complement integer of any width. */
export function wideInteger(bytes: Uint8Array, littleEndian: boolean): bigint {
  let value = 0n;
  for (let i = 0; i < bytes.length; i++)
    value = (value << 8n) | BigInt(bytes[littleEndian ? bytes.length - 1 - i : i]);
  return BigInt.asIntN(8 * bytes.length, value);
}

/** Dividing by a power of ten would round twice, so the digits are parsed. */
export function decimalValue(unscaled: bigint, scale: number, lose: Loss): number | bigint {
  if (scale === 0) return narrowed(unscaled);
  const value = Number(`${unscaled}e${-scale}`);
  const digits = String(unscaled).replace(/^-|0+$/g, "");
  if (digits.length > EXACT_DIGITS && value.toExponential().replace(/[-.]|e.*/g, "") !== digits)
    lose("decimals with more digits than a number holds, which were rounded");
  return value;
}

export function dateOfMilliseconds(milliseconds: number, lose: Loss): Date | null {
  if (Math.abs(milliseconds) <= MOST_MS) return new Date(milliseconds);
  lose("dates over 270,000 years away, which were read as null");
  return null;
}

/** `digits` is 0 for seconds, 3 for milliseconds, 6 for microseconds or 9 for nanoseconds. */
export function dateOfTicks(ticks: bigint, digits: number, lose: Loss): Date | null {
  if (digits <= 3) return dateOfMilliseconds(Number(ticks) * 10 ** (3 - digits), lose);
  const each = digits === 6 ? 1000n : 1_000_000n;
  const rest = ticks % each;
  if (rest !== 0n) lose("times finer than a millisecond, which were rounded down");
  return dateOfMilliseconds(Number(ticks / each) - (rest < 0n ? 1 : 0), lose);
}

/** A time of day, such as `"07:30:00"` or `"07:30:00.25"`. */
export function timeOfDay(ticks: number, digits: number): string {
  const seconds = Math.floor(ticks / 10 ** digits);
  const fraction = String(ticks % 10 ** digits)
    .padStart(digits, "0")
    .replace(/0+$/, "");
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) =>
    String(Math.floor(part)).padStart(2, "0"),
  );
  return clock.join(":") + (fraction && `.${fraction}`);
}

export function halfFloat(bytes: Uint8Array): number {
  const bits = viewOf(bytes).getUint16(0, true);
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? 2 ** -14 * fraction : 2 ** (exponent - 15) * (1 + fraction));
}

export function uuidText(bytes: Uint8Array): string {
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
