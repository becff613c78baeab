import { quote } from "../../core/errors.js";
import type { Json } from "../../core/frame/feature-collector.js";
import type { Features } from "../../core/frame/features.js";
import { featureList } from "../../core/frame/from-geojson.js";
import { FeatureScanner } from "../features/feature-scanner.js";
import { featureBatches, type FeaturePart, wholeFeatures } from "../features/feature-stream.js";
import { FeatureWriter } from "../features/feature-writer.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { textChunks } from "../text/decode.js";
import { writeRows } from "../writing/cell-text.js";
import type { Batch, Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";

export function read(input: Input, options: FormatOptions): Promise<Features> {
  return wholeFeatures(() => parts(input, options), options);
}

export function readBatches(input: Input, options: FormatOptions, size: number): AsyncIterable<Features> {
  return featureBatches(input, () => parts(input, options), options, size);
}

export async function layers(input: Input, options: FormatOptions): Promise<string[]> {
  const scanner = new FeatureScanner();
  for await (const text of textChunks(input, options))
    if (scanner.push(text) !== null) return [layerName(scanner.leadingMembers() as Json, input)];
  const root = Object(scanner.end().root) as Json;
  return root.type === "Topology" ? Object.keys(Object(root.objects)) : [layerName(root, input)];
}

function layerName({ name }: Json, { stem }: Input): string {
  return typeof name === "string" ? name : stem;
}

async function* parts(input: Input, options: FormatOptions): AsyncGenerator<FeaturePart, void> {
  const scanner = new FeatureScanner();
  let members: Json | undefined;
  for await (const text of textChunks(input, options)) {
    const run = scanner.push(text);
    if (run === null) continue;
    if (members === undefined) {
      members = scanner.leadingMembers() as Json;
      if (members.type !== undefined) featureList(members);
    }
    yield { ...run, members };
  }
  const { root, text } = scanner.end();
  // A topology may state its type after the bytes that detection looks at.
  if (Object(root).type === "Topology")
    return yield (await import("./topojson.js")).topologyPart(root, text, options);
  const features = featureList(root);
  chooseLayer([layerName(members ?? (root as Json), input)], options);
  yield { features, text, members: root as Json };
}

export async function write(contents: Contents, { file }: Output, options: WriterOptions): Promise<void> {
  const writer = new FeatureWriter(contents, options);
  const name = options.layer === undefined ? "" : `"name":${quote(options.layer)},`;
  const open = (first?: Batch): Promise<void> =>
    file.write(
      `{"type":"FeatureCollection",${name}${writer.crsMember()}${writer.metadataMember(first)}"features":[`,
    );
  for await (const batch of contents.batches) {
    if (batch.start === 0) await open(batch);
    const endAt = writer.featureEnds(batch);
    await writeRows(
      file,
      batch.length,
      (row) => `${batch.start + row > 0 ? "," : ""}\n{"type":"Feature",${endAt(row)}`,
    );
  }
  if (file.size === 0) await open();
  await file.write("\n]}\n");
}
