import { bitAt } from "../../core/geometry/bitmap.js";
import { bytesOf, damaged, utf8Text, viewOf } from "../columnar/bytes.js";
import { jsonValue, type Loss, uuidText } from "../columnar/scalars.js";
import type { Pass } from "../columnar/scan.js";
import {
  bytesVector,
  listVector,
  mapVector,
  NO_NULLS,
  type NullTest,
  plainVector,
  structVector,
  valuesIn,
  type Vector,
} from "../columnar/vector.js";
import { type ArrowArray, type Dictionary, emptyArray } from "./array.js";
import { leading, numbersIn, scalarVector } from "./scalar-vectors.js";
import { EXTENSION_NAME, type Field } from "./schema.js";

/** What every array of one column is read with. `share` allows a frame to keep the buffers. */
export interface Decoding {
  readonly pass: Pass;
  readonly lose: Loss;
  readonly share: boolean;
}

const VIEW_BYTES = 16;
const LONGEST_INLINE = 12;

/** Checks an array against its field and its buffers' sizes. */
export function vectorOf(field: Field, array: ArrowArray, decoding: Decoding): Vector {
  const { length, validity } = array;
  const bits = validity && leading(validity, Math.ceil(length / 8));
  const isNull = bits ? (row: number) => !bitAt(bits, row) : NO_NULLS;
  const vector = (field.dictionary ? codedVector : storageVector)(field, array, isNull, decoding);
  const { at, bytesAt, type } = vector;
  const extension = field.metadata.get(EXTENSION_NAME);
  if (extension === "arrow.uuid" && bytesAt)
    return plainVector("text", length, isNull, (row) => uuidText(bytesAt(row)));
  if (extension === "arrow.bool8") return plainVector("boolean", length, isNull, (row) => at(row) !== 0);
  if (extension === "arrow.json" && type === "text")
    return plainVector("nested", length, vector.isNull, (row) => jsonValue(at(row) as string));
  return vector;
}

/** Reads the values of a field's dictionary. */
export function dictionaryOf(field: Field, arrays: readonly ArrowArray[], decoding: Decoding): Dictionary {
  const plain = valuesField(field);
  const vectors = [emptyArray(plain), ...arrays].map((array) => vectorOf(plain, array, decoding));
  return { type: vectors[0].type, values: vectors.flatMap(valuesIn) };
}

export function valuesField(field: Field): Field {
  return { ...field, dictionary: undefined, metadata: new Map() };
}

function codedVector(field: Field, array: ArrowArray, isNull: NullTest, decoding: Decoding): Vector {
  const { index } = field.dictionary as NonNullable<Field["dictionary"]>;
  const { type, values } = array.dictionary ?? dictionaryOf(field, [], decoding);
  const codes = scalarVector(index, array.buffers[0], array.length, isNull, decoding);
  const at = (row: number): unknown => {
    const code = codes.at(row) as number | null;
    if (code === null) return null;
    if (code >= 0 && code < values.length) return values[code];
    throw damaged(`it refers to entry ${code} of a dictionary of ${values.length}.`);
  };
  return { type, length: array.length, at, isNull: (row) => at(row) === null };
}

function storageVector(field: Field, array: ArrowArray, isNull: NullTest, decoding: Decoding): Vector {
  const { type } = field;
  const { length, buffers } = array;
  const { pass, share } = decoding;
  const child = (index: number, least = 0): Vector => {
    if (index < field.children.length && array.children[index].length >= least)
      return vectorOf(field.children[index], array.children[index], decoding);
    throw damaged(`a ${type.name} lacks the values that it is made of.`);
  };
  const positions = (buffer: ArrayBufferView, count: number): Int32Array =>
    type.name.startsWith("Large")
      ? narrowOffsets(buffer, count)
      : numbersIn(Int32Array, buffer, count, share);
  const offsetsInto = (most: number): Int32Array =>
    length === 0 ? new Int32Array(1) : ascending(positions(buffers[0], length + 1), most);
  // These have no buffer to vouch for their length.
  if (buffers.length === 0 && (type.name !== "FixedSizeList" || type.size === 0)) pass.expand(8 * length);

  switch (type.name) {
    case "Null":
      return plainVector(
        "null",
        length,
        () => true,
        () => null,
      );
    case "Utf8":
    case "LargeUtf8":
    case "Binary":
    case "LargeBinary": {
      const bytes = bytesOf(buffers[1]);
      const offsets = offsetsInto(bytes.length);
      return type.name.endsWith("Utf8")
        ? plainVector("text", length, isNull, (row) => utf8Text(bytes, offsets[row], offsets[row + 1]))
        : bytesVector(length, isNull, (row) => bytes.subarray(offsets[row], offsets[row + 1]));
    }
    case "BinaryView":
      return bytesVector(length, isNull, viewedBytes(array, pass));
    case "Utf8View": {
      const bytesAt = viewedBytes(array, pass);
      return plainVector("text", length, isNull, (row) => {
        const bytes = bytesAt(row);
        return utf8Text(bytes, 0, bytes.length);
      });
    }
    case "List":
    case "LargeList":
    case "Map": {
      const items = child(0);
      return (type.name === "Map" ? mapVector : listVector)(offsetsInto(items.length), isNull, items, pass);
    }
    case "ListView":
    case "LargeListView": {
      const [items, starts, sizes] = [child(0), positions(buffers[0], length), positions(buffers[1], length)];
      return plainVector("nested", length, isNull, (row) => itemsFrom(items, starts[row], sizes[row], pass));
    }
    case "FixedSizeList": {
      const size = Math.max(0, type.size ?? 0);
      const items = child(0, size * length);
      const tuple = { size, name: field.children[0].name, items };
      return {
        ...plainVector("nested", length, isNull, (row) => itemsFrom(items, row * size, size, pass)),
        tuple,
      };
    }
    case "Struct":
      return structVector(
        length,
        isNull,
        new Map(field.children.map(({ name }, i) => [name, child(i, length)])),
      );
    case "Union": {
      const children = new Map(field.children.map((_, i) => [type.typeIds?.[i] ?? i, child(i)]));
      const typeIds = numbersIn(Int8Array, buffers[0], length, true);
      return unionVector({ children, typeIds, offsets: type.dense ? positions(buffers[1], length) : null });
    }
    case "RunEndEncoded":
      return runsVector(length, child(0), child(1));
    default:
      return scalarVector(type, buffers[0], length, isNull, decoding);
  }
}

/** An offset too large for 32 bits becomes -1, which no check passes. */
function narrowOffsets(buffer: ArrayBufferView, count: number): Int32Array {
  const view = viewOf(leading(buffer, 8 * count));
  return Int32Array.from({ length: count }, (_, i) =>
    view.getInt32(8 * i + 4, true) === 0 ? view.getInt32(8 * i, true) : -1,
  );
}

function ascending(offsets: Int32Array, most: number): Int32Array {
  for (let i = 0, least = 0; i < offsets.length; least = offsets[i++])
    if (offsets[i] < least || offsets[i] > most)
      throw damaged(`offset ${i} is ${offsets[i]}, outside ${least} to ${most}.`);
  return offsets;
}

function itemsFrom(items: Vector, start: number, count: number, pass: Pass): unknown[] {
  if (start < 0 || count < 0 || start + count > items.length)
    throw damaged("a list runs past the end of its items.");
  pass.expand(8 * count);
  return Array.from({ length: count }, (_, i) => items.at(start + i));
}

function viewedBytes({ length, buffers }: ArrowArray, pass: Pass): (row: number) => Uint8Array {
  const views = leading(buffers[0], VIEW_BYTES * length);
  const view = viewOf(views);
  const stores = buffers.slice(1).map(bytesOf);
  return (row) => {
    const at = VIEW_BYTES * row;
    const size = view.getUint32(at, true);
    if (size <= LONGEST_INLINE) return views.subarray(at + 4, at + 4 + size);
    const store = stores.at(view.getUint32(at + 8, true));
    const start = view.getUint32(at + 12, true);
    if (store === undefined || start + size > store.length)
      throw damaged("a view leads outside its buffers.");
    pass.expand(size);
    return store.subarray(start, start + size);
  };
}

function unionVector(union: NonNullable<Vector["union"]>): Vector {
  const { children, typeIds, offsets } = union;
  // Each child's rows are used in order and once, so the values cannot outgrow the buffers.
  const next = new Int32Array(128);
  typeIds.forEach((id, row) => {
    const index = offsets?.[row] ?? row;
    if (!(index >= next[id] && index < (children.get(id)?.length ?? 0)))
      throw damaged(`row ${row} of a union is in none of its children.`);
    next[id] = index + 1;
  });
  const childAt = (row: number): Vector => children.get(typeIds[row]) as Vector;
  return {
    type: "mixed",
    length: typeIds.length,
    isNull: (row) => childAt(row).isNull(offsets?.[row] ?? row),
    at: (row) => childAt(row).at(offsets?.[row] ?? row),
    union,
  };
}

function runsVector(length: number, ends: Vector, runs: Vector): Vector {
  const values: unknown[] = [];
  for (let run = 0; values.length < length; run++) {
    const end = run < ends.length && run < runs.length ? Number(ends.at(run)) : NaN;
    if (!(end > values.length)) throw damaged("its runs do not cover its rows.");
    for (const value = runs.at(run); values.length < Math.min(end, length);) values.push(value);
  }
  return { type: runs.type, length, at: (row) => values[row], isNull: (row) => values[row] === null };
}
