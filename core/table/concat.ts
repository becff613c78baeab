import { GeometryVector } from "../backend/vector.js";
import { requireSameCrs } from "../crs/crs.js";
import { at, badInput } from "../errors.js";
import { missingRows } from "./cells.js";
import { columnFrom, columnOfType } from "./column-from.js";
import { NumberColumn, TextColumn } from "./column.js";
import type { Column } from "./column.js";
import { GeometryColumn } from "./geometry-column.js";

/**
 * Columns end to end. Their types must mix: nulls go with anything, and whole numbers with bigints.
 * Geometry takes the first engine. `placeOf` names a part in an error.
 */
export function concatColumns(parts: readonly Column[], placeOf: (part: number) => string): Column {
  if (parts.length === 1) return parts[0];
  const length = parts.reduce((total, part) => total + part.length, 0);
  const lead = parts.findIndex(({ type }) => type !== "null");
  const model = parts[Math.max(lead, 0)];
  const odd = parts.findIndex(({ type }) => type !== model.type && type !== "null");
  if (odd >= 0) {
    const mixed = mixTypes(parts);
    if (mixed) return mixed;
    throw badInput(
      `${placeOf(lead)} holds ${model.type} values and ${placeOf(odd)} holds ${parts[odd].type} values, ` +
        "which do not mix. Convert one of them with mutate first.",
    );
  }
  if (model instanceof NumberColumn) return NumberColumn.of(concatNumbers(parts, length), model.type);
  if (model instanceof TextColumn) return concatText(parts, length);
  if (model instanceof GeometryColumn) return concatGeometry(parts, model, placeOf);
  return columnOfType(model.type, valuesIn(parts));
}

function valuesIn(parts: readonly Column[]): unknown[] {
  const values: unknown[] = [];
  for (const part of parts) for (let row = 0; row < part.length; row++) values.push(part.get(row));
  return values;
}

function mixTypes(parts: readonly Column[]): Column | null {
  const types = new Set(parts.map(({ type }) => type));
  types.delete("null");
  if (types.has("mixed") && !types.has("geometry")) return columnOfType("mixed", valuesIn(parts));
  if (types.size > 2 || !types.has("number") || !types.has("bigint")) return null;
  const column = columnFrom(valuesIn(parts));
  return column.type === "mixed"
    ? null
    : column.type === "null"
      ? columnOfType("bigint", column.toArray())
      : column;
}

function concatNumbers(parts: readonly Column[], length: number): Float64Array {
  const values = new Float64Array(length);
  let start = 0;
  for (const part of parts) {
    if (part instanceof NumberColumn) values.set(part.values, start);
    else values.fill(NaN, start, start + part.length);
    start += part.length;
  }
  return values;
}

function concatText(parts: readonly Column[], length: number): TextColumn {
  const joined = missingRows(length);
  const known = new Map<string, number>();
  let start = 0;
  for (const part of parts) {
    if (part instanceof TextColumn) {
      const { codes, dictionary } = part.compact();
      const recoded = new Int32Array(dictionary.length);
      for (let code = 0; code < recoded.length; code++) {
        const text = dictionary[code];
        recoded[code] = known.get(text) ?? known.set(text, known.size).size - 1;
      }
      for (let row = 0; row < codes.length; row++)
        if (codes[row] >= 0) joined[start + row] = recoded[codes[row]];
    }
    start += part.length;
  }
  return TextColumn.of(joined, [...known.keys()]);
}

function concatGeometry(
  parts: readonly Column[],
  model: GeometryColumn,
  placeOf: (part: number) => string,
): GeometryColumn {
  const vectors = parts.map((part, i) => {
    if (!(part instanceof GeometryColumn)) return model.vector.take(missingRows(part.length));
    if (part.crs === model.crs && part.engine === model.engine) return part.vector;
    return at(placeOf(i), () => {
      requireSameCrs(model.crs, part.crs);
      return part.vector.to(model.engine);
    });
  });
  return GeometryColumn.of(GeometryVector.concat(vectors), model.crs);
}
