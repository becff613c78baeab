import { type Crs, crs } from "../../core/crs/crs.js";
import { badInput, located, quote } from "../../core/errors.js";
import { type FeatureColumn, type Features, unusedName } from "../../core/frame/features.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import { chooseLayer, onlyPart } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { ShapeCollector } from "../shape-collector.js";
import { DbfReader } from "../shapefile/dbf-reader.js";
import { DbfWriter } from "../shapefile/dbf-writer.js";
import { damaged, inPart, sidecarText } from "../shapefile/parts.js";
import { ShapeSpool } from "../shapefile/shape-spool.js";
import { ShapeSurvey } from "../shapefile/shape-survey.js";
import { openChecked, ShpReader } from "../shapefile/shp-reader.js";
import { writeShapes } from "../shapefile/shp-writer.js";
import type { Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";
import { Spool } from "../writing/spool.js";

export function read(input: Input, options: FormatOptions): Promise<Features> {
  return onlyPart(readBatches(input, options, Infinity));
}

export async function* readBatches(
  input: Input,
  options: FormatOptions,
  size: number,
): AsyncGenerator<Features, void> {
  chooseLayer([input.stem], options);
  const main = await openChecked(input);
  const [dbf, shx] = [await sidecar(input, "dbf", options), await sidecar(input, "shx", options)];
  const shapes = new ShpReader(main, shx && (await inPart("shx", openChecked(shx))), options);
  const table = dbf && (await inPart("dbf", DbfReader.open(dbf, await sidecarText(input, "cpg"), options)));
  const unequal = (count: number | string): Error =>
    damaged(`it has ${count} shapes, but its .dbf has ${table?.count} records`);
  if (table !== null && shapes.count !== null && shapes.count !== table.count) throw unequal(shapes.count);
  const system = options.crs === undefined ? await projection(input) : null;
  const geometryName = unusedName("geometry", table?.names ?? new Set());
  await table?.plan(geometryName);

  let record = 0;
  do {
    const collector = new ShapeCollector();
    let length = 0;
    for (; length < size && !shapes.done; record++) {
      for (let wait = shapes.step(); wait !== undefined; wait = shapes.step()) await wait;
      if (record === table?.count) throw unequal("more");
      if (table?.has(record) === false) await inPart("dbf", table.load(record));
      if (table?.isDeleted(record) || !shapes.addTo(collector)) continue;
      table?.add(record);
      length++;
    }
    if (shapes.done) {
      if (table !== null && record < table.count) throw unequal(record);
      await shapes.finish();
      await table?.finish();
    }
    const columns = new Map<string, FeatureColumn>(table?.takeColumns());
    yield { length, columns: columns.set(geometryName, collector.finish(system)), geometryName };
  } while (!shapes.done);
}

async function sidecar(input: Input, extension: string, { columns }: FormatOptions): Promise<Input | null> {
  const found = await input.sidecar(extension);
  if (found !== null || columns?.length === 0) return found;
  throw badInput(
    `${quote(`${input.stem}.${extension}`)} is missing. Keep a shapefile's files together, in a folder, a zip or an array of Files. To read only the shapes, pass columns: [].`,
  );
}

async function projection(input: Input): Promise<Crs | null> {
  const text = await sidecarText(input, "prj");
  try {
    return text === "" ? null : crs(text);
  } catch (error) {
    throw located("its .prj (pass crs to read without it)", error);
  }
}

export async function write(contents: Contents, output: Output, options: WriterOptions): Promise<void> {
  const { geometryName, whole, metadata } = contents;
  const table = new DbfWriter(contents, new Spool(await output.scratch()), options);
  const survey = new ShapeSurvey(whole === null ? new ShapeSpool(await output.scratch()) : null, options);
  for await (const batch of contents.batches) {
    const column = geometryName === null ? undefined : (batch.columns.get(geometryName) as GeometryColumn);
    await survey.add(column, batch.start, batch.length);
    await table.add(batch);
  }
  await writeShapes(survey.shapes(), survey.type, [output.file, await output.sidecar("shx")], options);
  await table.finish(await output.sidecar("dbf"));
  await (await output.sidecar("cpg")).write("UTF-8");
  const system = geometryName === null ? null : contents.crs.get(geometryName);
  if (system) {
    const { esriWkt } = system;
    await (await output.sidecar("prj")).write(esriWkt);
    if (!system.equals(esriWkt))
      options.warn("lost-data", `a .prj cannot say all of ${system}. Pass that as crs when reading.`);
  }
  if (JSON.parse(metadata).roles !== undefined)
    options.warn("lost-data", "a shapefile has nowhere to keep roles, so they were left out.");
}
