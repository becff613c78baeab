import { writeWkt } from "../geometry/wkt-writer.js";
import { BooleanColumn, NumberColumn, TextColumn } from "./column.js";
import type { Column } from "./column.js";
import { GeometryColumn } from "./geometry-column.js";
import { valueKey } from "./value-key.js";

/** Rows numbered by their key, from 0 in order of first appearance. Null is a key like any other. */
export interface KeyCodes {
  readonly ids: Int32Array;
  /** The first row with each id. */
  readonly first: Int32Array;
}

/** Numbers the rows so that two have the same id just when they are equal in every column. */
export function keyCodes(columns: readonly Column[], length: number): KeyCodes {
  if (columns.length === 0)
    return { ids: new Int32Array(length), first: new Int32Array(Math.min(length, 1)) };
  return columns.map(columnCodes).reduce(pairCodes);
}

/** A table with a slot for every possible key beats hashing, up to this many slots. */
const slotsAllowed = (length: number): number => 4 * length + 256;

function columnCodes(column: Column): KeyCodes {
  if (column instanceof TextColumn) {
    const { codes, dictionary } = column.compact();
    return slotCodes(codes, -1, dictionary.length + 1);
  }
  if (column instanceof BooleanColumn) return slotCodes(Int32Array.from(column.flags), 0, 3);
  if (column instanceof NumberColumn) return numberCodes(column.values);
  const points = column instanceof GeometryColumn ? column.flatPoints : null;
  if (points) {
    const { coordinates, stride } = points;
    const along = (axis: number): Float64Array =>
      new Float64Array(column.length).map((_, row) => coordinates[row * stride + axis]);
    return Array.from({ length: stride }, (_, axis) => numberCodes(along(axis))).reduce(pairCodes);
  }
  const keyAt = keyReader(column);
  const { codes, dictionary } = TextColumn.from(column.length, keyAt);
  return slotCodes(codes, -1, dictionary.length + 1);
}

function keyReader(column: Column): (row: number) => string | null {
  if (column instanceof GeometryColumn && column.engine.codec) {
    return (row) => {
      const shape = column.shapeAt(row);
      return shape && writeWkt(shape);
    };
  }
  return (row) => valueKey(column.get(row));
}

function pairCodes(a: KeyCodes, b: KeyCodes): KeyCodes {
  const { length } = a.ids;
  const width = b.first.length;
  const slots = a.first.length * width;
  if (a.first.length === length) return a;
  if (slots <= slotsAllowed(length)) {
    const keys = new Int32Array(length);
    for (let row = 0; row < length; row++) keys[row] = a.ids[row] * width + b.ids[row];
    return slotCodes(keys, 0, slots);
  }
  const keys = new Float64Array(length);
  for (let row = 0; row < length; row++) keys[row] = a.ids[row] * width + b.ids[row];
  return hashCodes(keys);
}

function slotCodes(keys: Int32Array, least: number, slots: number): KeyCodes {
  const idInSlot = new Int32Array(slots).fill(-1);
  const ids = new Int32Array(keys.length);
  const first = new Int32Array(Math.min(slots, keys.length));
  let count = 0;
  for (let row = 0; row < keys.length; row++) {
    const slot = keys[row] - least;
    let id = idInSlot[slot];
    if (id < 0) first[(id = idInSlot[slot] = count++)] = row;
    ids[row] = id;
  }
  return { ids, first: first.slice(0, count) };
}

/** The least and greatest value, when all that are not null are whole numbers. */
export function integerRange(values: Float64Array): [least: number, most: number] | null {
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value !== value) continue;
    if (Math.floor(value) !== value) return null;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (least > most) return [0, 0];
  return Number.isSafeInteger(least) && Number.isSafeInteger(most) ? [least, most] : null;
}

function numberCodes(values: Float64Array): KeyCodes {
  const range = integerRange(values);
  if (range === null || range[1] - range[0] > slotsAllowed(values.length)) return hashCodes(values);
  const [least, most] = range;
  const keys = new Int32Array(values.length);
  for (let row = 0; row < keys.length; row++)
    keys[row] = values[row] === values[row] ? values[row] - least : -1;
  return slotCodes(keys, -1, most - least + 2);
}

function hashCodes(values: Float64Array): KeyCodes {
  const { length } = values;
  const bits = 32 - Math.clz32(Math.max(2, 2 * length) - 1);
  const mask = 2 ** bits - 1;
  const idInSlot = new Int32Array(mask + 1).fill(-1);
  const ids = new Int32Array(length);
  const first = new Int32Array(length);
  const number = new Float64Array(1);
  const words = new Int32Array(number.buffer);
  let count = 0;
  let nullId = -1;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (value !== value) {
      if (nullId < 0) first[(nullId = count++)] = row;
      ids[row] = nullId;
      continue;
    }
    // Adding zero turns -0 into 0, which it equals.
    number[0] = value + 0;
    const mixed = Math.imul(words[0], 0x85ebca6b) ^ words[1];
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> (32 - bits);
    while (idInSlot[slot] >= 0 && values[first[idInSlot[slot]]] !== value) slot = (slot + 1) & mask;
    if (idInSlot[slot] < 0) first[(idInSlot[slot] = count++)] = row;
    ids[row] = idInSlot[slot];
  }
  return { ids, first: first.slice(0, count) };
}
