import type { GeoArrowColumn } from "./layout.js";

/** A column with no repeats, and the place in it of each row of the original. `null` if they are the same. */
export interface Distinct {
  readonly distinct: GeoArrowColumn;
  readonly places: Int32Array | null;
}

/** Lets a kernel work once on a geometry that a join has repeated. No coordinate is copied. */
export function withoutRepeats(column: GeoArrowColumn): Distinct {
  if (column.layout !== "selection") return { distinct: column, places: null };
  const { source, rows } = column;
  const places = new Int32Array(rows.length);
  const kept = new Int32Array(Math.min(rows.length, source.length + 1));
  // A table over the whole source would make a few rows of a large column cost as much as all of it.
  const table = source.length <= 16 * rows.length ? new Int32Array(source.length + 1).fill(-1) : null;
  const sparse = new Map<number, number>();
  let length = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    let place = table === null ? (sparse.get(row) ?? -1) : table[row + 1];
    if (place < 0) {
      place = length++;
      kept[place] = row;
      if (table === null) sparse.set(row, place);
      else table[row + 1] = place;
    }
    places[i] = place;
  }
  if (length === rows.length) return { distinct: column, places: null };
  return { distinct: { layout: "selection", length, source, rows: kept.subarray(0, length) }, places };
}

/** Gives each row the `width` numbers of its distinct geometry. */
export function repeatNumbers(values: Float64Array, places: Int32Array | null, width: number): Float64Array {
  if (places === null) return values;
  const repeated = new Float64Array(places.length * width);
  for (let i = 0; i < places.length; i++) {
    for (let k = 0; k < width; k++) repeated[i * width + k] = values[places[i] * width + k];
  }
  return repeated;
}
