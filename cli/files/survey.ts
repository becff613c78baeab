import { type Box, type ColumnType, type Crs, listLayers } from "geoframe";
import { formatCell } from "../../core/frame/print-cell.js";
import { mergeBoxes } from "../../core/geometry/box.js";
import { geometryOf } from "../../core/table/geometry-role.js";
import { tableOf } from "../../core/table/table.js";
import type { InputFile } from "./job.js";

export interface ColumnSurvey {
  readonly name: string;
  type: ColumnType;
  nulls: number;
  /** Its first value, as it would be printed. */
  example: string | null;
}

export interface Survey {
  readonly layers: readonly string[];
  readonly rows: number;
  readonly geometry: {
    readonly column: string;
    readonly types: string[];
    readonly dimensions: string[];
  } | null;
  readonly bbox: Box | null;
  readonly crs: Crs | null;
  readonly columns: readonly ColumnSurvey[];
}

/** What a file holds, found a batch at a time. */
export async function survey(input: InputFile): Promise<Survey> {
  const columns = new Map<string, ColumnSurvey>();
  const [types, dimensions] = [new Set<string>(), new Set<string>()];
  let [rows, bbox, crs, geometryName] = [0, null as Box | null, null as Crs | null, null as string | null];
  for await (const batch of input.batches()) {
    const table = tableOf(batch);
    rows += batch.length;
    bbox = mergeBoxes(bbox, batch.bbox);
    ({ crs, geometryName } = batch);
    for (const [name, column] of table.columns) {
      const found = columns.get(name) ?? { name, type: column.type, nulls: 0, example: null };
      columns.set(name, found);
      if (found.type === "null") found.type = column.type;
      const geometry = column === geometryOf(table) ? geometryOf(table) : null;
      for (let row = 0; row < column.length; row++) {
        const shape = geometry?.shapeAt(row);
        if (shape) {
          types.add(shape.type);
          dimensions.add(shape.dimensions);
        }
        if (geometry ? shape === null : column.isNull(row)) found.nulls++;
        else found.example ??= formatCell(column, row);
      }
    }
  }
  const { format, encoding, maxUnzippedBytes, maxZipDepth } = input.options;
  return {
    layers: await listLayers(input.path, { format, encoding, maxUnzippedBytes, maxZipDepth }),
    rows,
    geometry:
      geometryName === null
        ? null
        : { column: geometryName, types: [...types].sort(), dimensions: [...dimensions].sort() },
    bbox,
    crs,
    columns: [...columns.values()],
  };
}
