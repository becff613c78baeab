import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import type { Crs } from "../../core/crs/crs.js";
import { quote } from "../../core/errors.js";
import { unusedName } from "../../core/frame/features.js";
import type { Box } from "../../core/geometry/box.js";
import { linearise } from "../../core/geometry/linearise.js";
import { hasCurves, hasM, hasZ } from "../../core/geometry/shape.js";
import { writeWkb } from "../../core/geometry/wkb-writer.js";
import type { Column } from "../../core/table/column.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import { type CellKind, storedColumns } from "../columnar/cell-kinds.js";
import { BOX_SIDES } from "../columnar/geo-metadata.js";
import { METADATA_KEY } from "../metadata.js";
import type { Contents } from "../writing/contents.js";
import { GeometrySummary } from "../writing/geometry-summary.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";

type SchemaElement = ParquetWriter["schema"][number];

const ELEMENTS: Readonly<Record<CellKind, Omit<SchemaElement, "name">>> = {
  number: { type: "DOUBLE" },
  bigint: { type: "INT64" },
  boolean: { type: "BOOLEAN" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  date: {
    type: "INT64",
    converted_type: "TIMESTAMP_MILLIS",
    logical_type: { type: "TIMESTAMP", unit: "MILLIS", isAdjustedToUTC: true },
  },
  null: { type: "INT32", logical_type: { type: "NULL" } },
  bytes: { type: "BYTE_ARRAY" },
  geometry: { type: "BYTE_ARRAY" },
};

const EMPTY_BOX: Box = { xmin: NaN, ymin: NaN, xmax: NaN, ymax: NaN };

/** Each batch becomes a row group. The footer comes last, so it can describe them all. */
export async function writeParquet(
  contents: Contents,
  { file }: Output,
  options: WriterOptions,
): Promise<void> {
  const { geometryName } = contents;
  const stored = storedColumns(contents);
  const geometries = new Map(
    [...contents.crs].map(([name, crs]) => [name, new GeometryEncoder(name, crs, options)]),
  );
  const covering = geometryName === null ? null : unusedName("bbox", contents.types);
  const optional = (name: string, element: Omit<SchemaElement, "name">): SchemaElement => ({
    ...element,
    name,
    repetition_type: "OPTIONAL",
  });
  const schema = [
    { name: "schema", num_children: stored.length + Number(covering !== null) },
    ...stored.map(({ name, kind }) => optional(name, ELEMENTS[kind])),
    ...(covering === null
      ? []
      : [
          optional(covering, { num_children: 4 }),
          ...BOX_SIDES.map((side) => optional(side, ELEMENTS.number)),
        ]),
  ];
  const kvMetadata = [{ key: METADATA_KEY, value: contents.metadata }];
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({ writer: bytes, schema, kvMetadata });
  const flush = async (): Promise<void> => {
    await file.write(bytes.getBytes());
    bytes.index = 0;
  };
  for await (const { columns, start, length } of contents.batches) {
    const boxes: (Box | null)[] = [];
    const columnData = stored.map(({ name, kind, cells }) => {
      const column = columns.get(name) as Column;
      const data =
        geometries.get(name)?.cells(column as GeometryColumn, name === geometryName ? boxes : []) ??
        cells(column, start);
      const times =
        kind === "date" ? data.map((time) => (time === null ? null : BigInt(time as number))) : null;
      return { name, data: times ?? data, statistics: kind !== "geometry", offsetIndex: false };
    });
    if (covering !== null)
      columnData.push({ name: covering, data: boxes, statistics: true, offsetIndex: false });
    await writer.write({ columnData, rowGroupSize: length });
    await flush();
  }
  const described = [...geometries].map(([name, geometry]) => [
    name,
    geometry.describe(name === geometryName ? covering : null),
  ]);
  if (described.length > 0) {
    const geo = {
      version: "1.1.0",
      primary_column: geometryName ?? described[0][0],
      columns: Object.fromEntries(described),
    };
    kvMetadata.push({ key: "geo", value: JSON.stringify(geo) });
  }
  await writer.finish();
  await flush();
}

class GeometryEncoder {
  private readonly summary = new GeometrySummary();
  private readonly types = new Set<string>();

  constructor(
    private readonly name: string,
    private readonly crs: Crs | null,
    private readonly options: WriterOptions,
  ) {}

  /** Gives each row's WKB, and adds its box to `boxes`. */
  cells(column: GeometryColumn, boxes: (Box | null)[]): unknown[] {
    return Array.from({ length: column.length }, (_, row) => {
      let shape = column.shapeAt(row);
      if (shape !== null && hasCurves(shape)) {
        this.options.warn(
          "lost-data",
          `GeoParquet has no curves, so those of ${quote(this.name)} were made straight.`,
        );
        shape = linearise(shape);
      }
      if (shape !== null) this.types.add(hasZ(shape.dimensions) ? `${shape.type} Z` : shape.type);
      boxes.push(shape && (this.summary.add(shape) ?? EMPTY_BOX));
      return shape && writeWkb(shape);
    });
  }

  describe(covering: string | null): object {
    const { box, dimensions } = this.summary;
    const measured = [...dimensions].some(hasM);
    if (measured)
      this.options.warn(
        "outside-standard",
        `GeoParquet 1.1 does not define M values. Those of ${quote(this.name)} were kept, and some programs may refuse them.`,
      );
    return {
      encoding: "WKB",
      // An empty list says that the types are not known.
      geometry_types: measured ? [] : [...this.types].sort(),
      crs: this.crs?.projjson ?? null,
      bbox: box ? BOX_SIDES.map((side) => box[side]) : undefined,
      covering:
        covering === null
          ? undefined
          : { bbox: Object.fromEntries(BOX_SIDES.map((side) => [side, [covering, side]])) },
    };
  }
}
