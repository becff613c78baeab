import { badInput, describeValue } from "../../core/errors.js";
import { checkCells } from "../../core/frame/feature-collector.js";
import { type FeatureColumn, type Features, PRESUMED_WGS84, unusedName } from "../../core/frame/features.js";
import type { Shape } from "../../core/geometry/shape.js";
import { namedColumn } from "../wanted.js";
import { askedTypes, ColumnParser } from "../cells/column-parser.js";
import { parseNumber } from "../cells/numbers.js";
import type { FormatOptions } from "../options.js";

/** A feature whose attributes are still text. */
export interface TextRecord {
  readonly line: number;
  readonly cells: ReadonlyMap<string, string>;
  readonly shape: Shape | null;
}

/** Gives the attributes their types, as a CSV's would have. The geometry is in WGS 84. */
export function recordFeatures(records: readonly TextRecord[], options: FormatOptions): Features {
  const { length } = records;
  const texts = new Map<string, string[]>();
  records.forEach(({ cells }, row) => {
    for (const [name, cell] of cells) {
      let column = texts.get(name);
      if (column === undefined) {
        checkCells(length, texts.size + 1);
        texts.set(name, (column = new Array<string>(length).fill("")));
      }
      column[row] = cell;
    }
  });
  for (const name of Object.keys(options.types ?? {})) namedColumn(texts, name, "types");
  const sheet = {
    columns: texts,
    length,
    usualDecimal: "." as const,
    place: (row: number) => `line ${records[row].line}`,
  };
  const [parser, types] = [new ColumnParser(options), askedTypes(options)];
  parser.observe(sheet);
  const columns = new Map<string, FeatureColumn>();
  for (const name of texts.keys()) {
    const type = types.get(name);
    columns.set(name, type === undefined ? parser.infer(sheet, name) : parser.parse(sheet, name, type));
  }
  const geometryName = unusedName("geometry", columns);
  columns.set(geometryName, { crs: PRESUMED_WGS84, shapeAt: (row) => records[row].shape });
  return { length, columns, geometryName };
}

export function ordinate(text: string | undefined, line: number): number {
  const value = text === undefined || /[, ]/.test(text.trim()) ? undefined : parseNumber(text, ".");
  if (value !== undefined && Number.isFinite(value)) return value;
  throw badInput(
    `line ${line}: expected a coordinate, but found ${text ? describeValue(text) : "none"}. Mend it.`,
  );
}

/** A line through some positions. A recording that stopped at its first fix has it twice, as a line needs two. */
export function trackLine(positions: number[][]): number[][] {
  return positions.length === 1 ? [positions[0], positions[0]] : positions;
}
