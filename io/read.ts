import { badInput, located, quote } from "../core/errors.js";
import type { Frame } from "../core/frame/frame.js";
import type { ActiveGeometry, Flat } from "../core/frame/row-types.js";
import { warn } from "../core/warnings.js";
import { assemble } from "./assemble.js";
import { type Input, openInput } from "./input.js";
import { formatOptions, type ReadOptions } from "./options.js";
import { chooseFormat } from "./registry.js";
import type { Schema } from "./schema.js";
import { type Source, sourceName } from "./source.js";

const LONGEST_NAME = 200;

/** Reads a file into a frame whose rows are checked by an io-ts `schema`, and have its type. */
export function read<Row extends object>(
  source: Source,
  options: ReadOptions & { readonly schema: Schema<Row> },
): Promise<Frame<Flat<Row & { geometry: ActiveGeometry | null }>>>;
/**
 * Reads GeoJSON, TopoJSON, CSV or TSV into a frame, from a path, URL, bytes, Blob or stream, gzipped or not.
 * Coordinates are kept as they are in the file.
 */
export function read(source: Source, options?: ReadOptions): Promise<Frame>;
export async function read(source: Source, options: ReadOptions = {}): Promise<unknown> {
  const name = sourceName(source);
  const place =
    name === null
      ? "read"
      : `read ${quote(name.length > LONGEST_NAME ? `…${name.slice(-LONGEST_NAME)}` : name)}`;
  let input: Input | undefined;
  try {
    const checked = formatOptions(options, (code, message) => warn(code, `${place}: ${message}`));
    input = await openInput(source, checked.maxUnzippedBytes);
    if (input.head.length === 0) throw badInput("the file is empty.");
    const format = await chooseFormat(input, checked).load();
    return assemble(await format.read(input, checked), checked);
  } catch (error) {
    throw located(place, error);
  } finally {
    await input?.close();
  }
}
