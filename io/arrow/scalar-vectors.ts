import { bitAt } from "../../core/geometry/bitmap.js";
import { bytesOf, damaged, viewOf } from "../columnar/bytes.js";
import {
  dateOfMilliseconds,
  dateOfTicks,
  DAY_MS,
  decimalValue,
  halfFloat,
  type Loss,
  narrowed,
  timeOfDay,
  wideInteger,
} from "../columnar/scalars.js";
import { bytesVector, type NullTest, plainVector, type Vector } from "../columnar/vector.js";
import type { ArrowType } from "./schema.js";

/** The first `size` bytes of a buffer, which must have them. */
export function leading(buffer: ArrayBufferView, size: number): Uint8Array {
  if (size >= 0 && size <= buffer.byteLength) return bytesOf(buffer).subarray(0, size);
  throw damaged(`a buffer has ${buffer.byteLength} bytes, where its rows need ${size}.`);
}

/** A view of the bytes as numbers, or a copy where they may not be kept or are not aligned. */
export function numbersIn<T>(
  Type: { new (buffer: ArrayBufferLike, offset: number, length: number): T; BYTES_PER_ELEMENT: number },
  buffer: ArrayBufferView,
  count: number,
  share: boolean,
): T {
  const bytes = leading(buffer, count * Type.BYTES_PER_ELEMENT);
  const kept = share && bytes.byteOffset % Type.BYTES_PER_ELEMENT === 0 ? bytes : bytes.slice();
  return new Type(kept.buffer, kept.byteOffset, count);
}

function integersIn(view: DataView, width: number, signed: boolean): (row: number) => number | bigint {
  if (width === 1) return signed ? (row) => view.getInt8(row) : (row) => view.getUint8(row);
  if (width === 2)
    return signed ? (row) => view.getInt16(2 * row, true) : (row) => view.getUint16(2 * row, true);
  if (width === 4)
    return signed ? (row) => view.getInt32(4 * row, true) : (row) => view.getUint32(4 * row, true);
  return (row) => narrowed(signed ? view.getBigInt64(8 * row, true) : view.getBigUint64(8 * row, true));
}

/** In bytes, or `undefined` for parameters that the type cannot have. */
function widthOf({ name, bitWidth = 0, precision = -1, unit = -1, size }: ArrowType): number | undefined {
  if (name === "Int") return [1, 2, 4, 8].find((width) => 8 * width === bitWidth);
  if (name === "Decimal") return [4, 8, 16, 32].find((width) => 8 * width === bitWidth);
  if (name === "Float") return [2, 4, 8][precision];
  if (name === "FixedSizeBinary") return size === undefined || size < 1 ? undefined : size;
  if (name === "Date") return [4, 8][unit];
  if (name === "Time") return [4, 4, 8, 8][unit];
  return (name === "Interval" ? [4, 8, 16] : [8, 8, 8, 8])[unit];
}

/** Values of one width. */
export function scalarVector(
  type: ArrowType,
  buffer: ArrayBufferView,
  length: number,
  isNull: NullTest,
  { lose, share }: { lose: Loss; share: boolean },
): Vector {
  const vector = (kind: Vector["type"], valueAt: (row: number) => unknown): Vector =>
    plainVector(kind, length, isNull, valueAt);
  if (type.name === "Bool") {
    const bits = leading(buffer, Math.ceil(length / 8));
    return vector("boolean", (row) => bitAt(bits, row));
  }
  const width = widthOf(type);
  if (width === undefined)
    throw damaged(`its type, ${type.name}, has a size or unit that Arrow does not allow.`);
  const bytes = leading(buffer, width * length);
  const view = viewOf(bytes);
  const bytesAt = (row: number): Uint8Array => bytes.subarray(row * width, (row + 1) * width);
  const integerAt = integersIn(view, width, type.signed ?? true);
  const { scale = 0, unit = 0 } = type;
  const digits = 3 * unit;
  switch (type.name) {
    case "Int":
      return vector(width === 8 ? "bigint" : "number", integerAt);
    case "Float":
      if (width === 2) return vector("number", (row) => halfFloat(bytesAt(row)));
      if (width === 4) return vector("number", (row) => view.getFloat32(4 * row, true));
      return {
        ...vector("number", (row) => view.getFloat64(8 * row, true)),
        doubles: () => numbersIn(Float64Array, bytes, length, share),
      };
    case "Decimal":
      return vector(scale === 0 ? "bigint" : "number", (row) =>
        decimalValue(wideInteger(bytesAt(row), true), scale, lose),
      );
    case "Date":
      return vector("date", (row) =>
        dateOfMilliseconds(Number(integerAt(row)) * (unit === 0 ? DAY_MS : 1), lose),
      );
    case "Timestamp":
      return vector("date", (row) => dateOfTicks(view.getBigInt64(8 * row, true), digits, lose));
    case "Time":
      return vector("text", (row) => timeOfDay(Number(integerAt(row)), digits));
    case "Duration":
      return vector("number", (row) => (Number(integerAt(row)) * 1000) / 10 ** digits);
    case "Interval":
      return vector("nested", (row) => intervalAt(view, row * width, unit));
    default:
      return bytesVector(length, isNull, bytesAt);
  }
}

function intervalAt(view: DataView, at: number, unit: number): object {
  const first = view.getInt32(at, true);
  if (unit === 0) return { months: first, days: 0, milliseconds: 0 };
  const second = view.getInt32(at + 4, true);
  if (unit === 1) return { months: 0, days: first, milliseconds: second };
  return { months: first, days: second, milliseconds: Number(view.getBigInt64(at + 8, true)) / 1e6 };
}
