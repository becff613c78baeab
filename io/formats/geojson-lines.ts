import { at, badInput } from "../../core/errors.js";
import type { Json } from "../../core/frame/feature-collector.js";
import type { Features } from "../../core/frame/features.js";
import { featureList } from "../../core/frame/from-geojson.js";
import { featureBatches, type FeaturePart, wholeFeatures } from "../features/feature-stream.js";
import { FeatureWriter } from "../features/feature-writer.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { previewText, requireFitsString, textChunks } from "../text/decode.js";
import { parseJson } from "../text/json.js";
import { writeRows } from "../writing/cell-text.js";
import type { Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";

/** RFC 8142 puts this before each feature, which may then take several lines. */
const RECORD_SEPARATOR = "\x1e";

export function read(input: Input, options: FormatOptions): Promise<Features> {
  return wholeFeatures(() => parts(input, options), options);
}

export function readBatches(input: Input, options: FormatOptions, size: number): AsyncIterable<Features> {
  return featureBatches(input, () => parts(input, options), options, size);
}

async function* parts(input: Input, options: FormatOptions): AsyncGenerator<FeaturePart, void> {
  chooseLayer([input.stem], options);
  const separated = previewText(input.head).trimStart().startsWith(RECORD_SEPARATOR);
  let members: Json | undefined;
  let line = 1;
  const parse = (text: string): FeaturePart => {
    const features: unknown[] = [];
    for (const record of text.split(separated ? RECORD_SEPARATOR : /\r\n?|\n/)) {
      if (record.trim() !== "") {
        const root = parseJson(record, line) as Json;
        const found = root?.type === "Feature" ? [root] : at(`line ${line}`, () => featureList(root));
        for (const feature of found) features.push(feature);
        members ??= root;
        if (
          options.crs === undefined &&
          root.crs !== members.crs &&
          JSON.stringify(root.crs) !== JSON.stringify(members.crs)
        )
          throw badInput(`line ${line} has another CRS than the first. Split the file by CRS.`);
      }
      line += separated ? record.split("\n").length - 1 : 1;
    }
    // The text ends with a line's end, after which split finds a line that is not there.
    if (!separated) line--;
    return { features, text, members: members ?? {} };
  };
  let pending = "";
  for await (const text of textChunks(input, options)) {
    const end = text.lastIndexOf(separated ? RECORD_SEPARATOR : "\n") + 1;
    if (end > 0) yield parse(pending + text.slice(0, end));
    pending = end > 0 ? text.slice(end) : pending + text;
    requireFitsString(pending.length, `line ${line}`);
  }
  yield parse(pending);
}

export async function write(
  contents: Contents,
  { file, extension }: Output,
  options: WriterOptions,
): Promise<void> {
  const writer = new FeatureWriter(contents, options);
  const crs = writer.crsMember();
  if (crs !== "" && crs !== '"crs":null,') {
    options.warn(
      "unusual-crs",
      "each feature names its CRS, but most programs take GeoJSON lines to be in WGS 84. For them, pass rfc7946: true.",
    );
  }
  const opening = `${extension === "geojsons" ? RECORD_SEPARATOR : ""}{"type":"Feature",${crs}`;
  for await (const batch of contents.batches) {
    const metadata = batch.start === 0 ? writer.metadataMember(batch) : "";
    const endAt = writer.featureEnds(batch);
    await writeRows(file, batch.length, (row) => `${opening}${row === 0 ? metadata : ""}${endAt(row)}\n`);
  }
  if (file.size === 0)
    options.warn("lost-data", "there are no rows, so the file is empty and its columns are lost.");
}
