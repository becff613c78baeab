import { badInput, GeoframeError, quote } from "../../core/errors.js";
import { type Dimensions, dimensionsWith, hasM, hasZ, type Shape } from "../../core/geometry/shape.js";
import { withDimensions } from "../../core/geometry/traverse.js";
import { writeWkt } from "../../core/geometry/wkt-writer.js";
import type { Column } from "../../core/table/column.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import { ByteSink } from "../columnar/bytes.js";
import { type StoredColumn, storedColumns } from "../columnar/cell-kinds.js";
import { addSizedMessage } from "../flatbuffers/builder.js";
import { CHUNK_BYTES } from "../storage/stored.js";
import type { Contents } from "../writing/contents.js";
import { GeometrySummary } from "../writing/geometry-summary.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";
import { geometrySlots, typeCode } from "./geometry.js";
import { DEFAULT_NODE_SIZE, writeHeader } from "./header.js";
import { TreeWriter } from "./packed-tree.js";
import { addProperty, WRITTEN_TYPES } from "./properties.js";

/** A value names its column in 16 bits. */
const MOST_COLUMNS = 65_536;

/** The header and the index depend on every row, so the features wait in a scratch file. */
export async function writeFlatGeobuf(
  contents: Contents,
  output: Output,
  options: WriterOptions,
): Promise<void> {
  const { geometryName } = contents;
  const geometryIn = (from: { columns: ReadonlyMap<string, Column> }): GeometryColumn | undefined =>
    geometryName === null ? undefined : (from.columns.get(geometryName) as GeometryColumn);
  const attributes = attributesOf(contents, options);
  const features = await output.scratch();
  const tree = new TreeWriter(await output.scratch());
  const [sink, properties] = [new ByteSink(), new ByteSink()];
  const summary = new GeometrySummary();
  let dimensions: Dimensions | undefined;
  for await (const batch of contents.batches) {
    dimensions ??= dimensionsOf(geometryIn(contents.whole ?? batch));
    const geometry = geometryIn(batch);
    const cells = attributes.map(({ name, cells }) => cells(batch.columns.get(name) as Column, batch.start));
    for (let row = 0; row < batch.length; row++) {
      const shape = geometry?.shapeAt(row) ?? null;
      tree.add(shape && summary.add(shape), features.size + sink.size);
      attributes.forEach(
        ({ kind }, i) => cells[i][row] !== null && addProperty(properties, i, kind, cells[i][row]),
      );
      addSizedMessage(sink, [
        shape ? { table: geometrySlots(widened(shape, dimensions, batch.start + row)) } : undefined,
        properties.size > 0 ? properties.take() : undefined,
      ]);
      if (sink.size >= CHUNK_BYTES) await features.write(sink.take());
    }
    await features.write(sink.take());
    await tree.flush();
  }
  const header = {
    name: options.layer ?? output.stem,
    geometryType: summary.types.size === 1 ? typeCode([...summary.types][0]) : 0,
    dimensions: dimensions ?? "XY",
    fields: attributes.map(({ name, kind }) => ({ name, type: WRITTEN_TYPES[kind] })),
    count: tree.count,
    nodeSize: tree.count === 0 ? 0 : DEFAULT_NODE_SIZE,
    crs: geometryIn(contents.template)?.crs ?? null,
    metadata: contents.metadata,
  };
  await output.file.write(writeHeader(header, summary.box));
  await tree.writeTo(output.file);
  for await (const chunk of features.chunks()) await output.file.write(chunk);
}

function attributesOf(contents: Contents, { warn }: WriterOptions): StoredColumn[] {
  const attributes = storedColumns(contents).filter(({ name }) => name !== contents.geometryName);
  if (attributes.length > MOST_COLUMNS)
    throw new GeoframeError("limit", `FlatGeobuf holds at most ${MOST_COLUMNS} columns. Select fewer.`);
  return attributes.map((stored) => {
    if (stored.kind !== "geometry") return stored;
    warn(
      "lost-data",
      `FlatGeobuf has one geometry column, so ${quote(stored.name)} was written as WKT text.`,
    );
    const cells = (column: Column): unknown[] =>
      Array.from({ length: column.length }, (_, row) => {
        const shape = (column as GeometryColumn).shapeAt(row);
        return shape && writeWkt(shape);
      });
    return { ...stored, cells };
  });
}

function dimensionsOf(column: GeometryColumn | undefined): Dimensions {
  let [z, m] = [false, false];
  for (let row = 0; column !== undefined && row < column.length; row++) {
    const dimensions = column.shapeAt(row)?.dimensions ?? "XY";
    z ||= hasZ(dimensions);
    m ||= hasM(dimensions);
  }
  return dimensionsWith(z, m);
}

function widened(shape: Shape, dimensions: Dimensions, row: number): Shape {
  if ((hasZ(shape.dimensions) && !hasZ(dimensions)) || (hasM(shape.dimensions) && !hasM(dimensions))) {
    throw badInput(
      `row ${row} is ${shape.dimensions}, but the first batch made the file ${dimensions}. Write the rows as one frame, or use GeoParquet.`,
    );
  }
  return withDimensions(shape, dimensions, NaN);
}
