import type { SchemaElement } from "hyparquet";
import type { ColumnType } from "../../core/table/column.js";
import { damaged, utf8Text, viewOf } from "../columnar/bytes.js";
import {
  dateOfMilliseconds,
  dateOfTicks,
  DAY_MS,
  decimalValue,
  halfFloat,
  jsonValue,
  type Loss,
  narrowed,
  timeOfDay,
  uuidText,
  wideInteger,
} from "../columnar/scalars.js";
import { annotationOf } from "./schema.js";

/** What a leaf's stored values mean. */
export interface LeafType {
  readonly type: ColumnType | "bytes";
  convert(value: never): unknown;
}

const DIGITS: Partial<Record<string, number>> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_1970 = 2_440_588n;
const DAY_NANOSECONDS = 86_400_000_000_000n;
/** Wider than any decimal that a database makes. */
const WIDEST_DECIMAL_BYTES = 128;

const same = (value: unknown): unknown => value;
const text = (bytes: Uint8Array): string => utf8Text(bytes, 0, bytes.length);

export function leafType(element: SchemaElement, lose: Loss): LeafType {
  const annotation = annotationOf(element) ?? "";
  const logical = (element.logical_type ?? {}) as { unit?: string; scale?: number; isSigned?: boolean };
  const { type } = element;
  if (annotation === "NULL") return { type: "null", convert: () => null };
  if (type === "BOOLEAN") return { type: "boolean", convert: Boolean };
  if (type === "FLOAT" || type === "DOUBLE") return { type: "number", convert: same };
  if (type === "INT96") {
    const nanoseconds = (value: bigint): bigint =>
      ((value >> 64n) - JULIAN_1970) * DAY_NANOSECONDS + BigInt.asUintN(64, value);
    return { type: "date", convert: (value: bigint) => dateOfTicks(nanoseconds(value), 9, lose) };
  }
  if (annotation === "DECIMAL") {
    const scale = Number(logical.scale ?? element.scale ?? 0);
    const convert = (value: number | bigint | Uint8Array): unknown => {
      if (typeof value !== "object") return decimalValue(BigInt(value), scale, lose);
      if (value.length > WIDEST_DECIMAL_BYTES) throw damaged(`a decimal has ${value.length} bytes.`);
      return decimalValue(wideInteger(value, false), scale, lose);
    };
    return { type: scale === 0 ? "bigint" : "number", convert };
  }
  if (type !== "INT32" && type !== "INT64")
    return bytesType(annotation, type === "BYTE_ARRAY" ? undefined : element.type_length);
  const digits = DIGITS[logical.unit ?? annotation.split("_")[1]] ?? 3;
  if (annotation === "DATE")
    return { type: "date", convert: (days: number) => dateOfMilliseconds(Number(days) * DAY_MS, lose) };
  if (annotation.startsWith("TIMESTAMP"))
    return { type: "date", convert: (ticks: bigint) => dateOfTicks(BigInt(ticks), digits, lose) };
  if (annotation.startsWith("TIME"))
    return { type: "text", convert: (ticks: bigint) => timeOfDay(Number(ticks), digits) };
  const unsigned = logical.isSigned === false || annotation.startsWith("UINT");
  if (type === "INT32") return { type: "number", convert: unsigned ? (value: number) => value >>> 0 : same };
  return {
    type: "bigint",
    convert: unsigned ? (value: bigint) => narrowed(BigInt.asUintN(64, value)) : narrowed,
  };
}

function bytesType(annotation: string, size: number | undefined): LeafType {
  if (["STRING", "UTF8", "ENUM"].includes(annotation)) return { type: "text", convert: text };
  if (annotation === "JSON")
    return { type: "nested", convert: (bytes: Uint8Array) => jsonValue(text(bytes)) };
  if (annotation === "UUID") return { type: "text", convert: uuidText };
  if (annotation === "FLOAT16" && size === 2) return { type: "number", convert: halfFloat };
  if (annotation !== "INTERVAL" || size !== 12) return { type: "bytes", convert: same };
  const convert = (bytes: Uint8Array): object => {
    const [months, days, milliseconds] = [0, 4, 8].map((at) => viewOf(bytes).getUint32(at, true));
    return { months, days, milliseconds };
  };
  return { type: "nested", convert };
}
