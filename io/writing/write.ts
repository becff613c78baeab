import { badInput, located, unsupported } from "../../core/errors.js";
import { tableIn } from "../../core/table/table.js";
import { warn } from "../../core/warnings.js";
import type { Format } from "../format.js";
import { describeCall } from "../open.js";
import { allFormats, namedFormat, refuseOthersOptions } from "../registry.js";
import { diskError } from "../storage/disk.js";
import { sourceName } from "../storage/source.js";
import { collect, splitName } from "../storage/stored.js";
import { contentsOf, type Frames, tablesOf } from "./contents.js";
import { bytesTarget, type Destination, type Target, targetFor } from "./destination.js";
import { type WriteOptions, writerOptions } from "./options.js";
import { type OutputPlan, withOutput } from "./output.js";

/**
 * Writes a frame, or a series of frames, in the format that the extension names. The file appears only once
 * it is whole, so a failure leaves an old one as it was.
 */
export function write<Row>(
  frames: Frames<Row>,
  destination: Destination,
  options: WriteOptions = {},
): Promise<void> {
  const target = (): Promise<Target> => targetFor(destination, options.overwrite ?? true);
  return writeTo("write", sourceName(destination), frames, target, options);
}

/** Gives the bytes that `write` would store. A format of several files comes as a zip. */
export async function writeBytes<Row>(
  frames: Frames<Row>,
  options: Omit<WriteOptions, "overwrite"> & { readonly format: string },
): Promise<Uint8Array<ArrayBuffer>> {
  let bytes: Uint8Array = new Uint8Array(0);
  const target = bytesTarget(async (chunks) => void (bytes = await collect(chunks)));
  await writeTo("writeBytes", null, frames, async () => target, options ?? {});
  return bytes as Uint8Array<ArrayBuffer>;
}

async function writeTo(
  verb: string,
  name: string | null,
  frames: unknown,
  openTarget: () => Promise<Target>,
  given: WriteOptions,
): Promise<void> {
  const place = describeCall(verb, name);
  const warned = new Set<string>();
  const streamErrors: unknown[] = [];
  const tables = tablesOf(frames, (error) => streamErrors.push(error));
  try {
    const options = writerOptions(given, (code, message) => {
      if (!warned.has(message)) warn(code, `${place}: ${message}`);
      warned.add(message);
    });
    options.signal?.throwIfAborted();
    const target = await openTarget();
    const plan = planFor(name, options);
    const module = await plan.format.load();
    if (module.write === undefined) throw unsupported(`${plan.format.name} can be read, but not written.`);
    refuseOthersOptions(plan.format, options, (format) => format.writeOptions ?? []);
    const contents = await contentsOf(tables, tableIn(frames), options);
    await withOutput(target, plan, async (output) => {
      await module.write?.(contents, output, options);
      options.signal?.throwIfAborted();
    });
  } catch (error) {
    if (given?.signal?.aborted) throw given.signal.reason;
    throw streamErrors.length > 0 ? streamErrors[0] : located(place, diskError(error));
  } finally {
    await tables.return();
  }
}

function planFor(name: string | null, options: WriteOptions): OutputPlan {
  const zipped = /\.zip$/i.test(name ?? "") || options.format?.toLowerCase() === "zip";
  const { stem, extension } = splitName(name?.replace(/\.zip$/i, "") ?? null);
  const asked = options.format?.toLowerCase() === "zip" ? undefined : options.format;
  const format = asked === undefined ? formatOf(extension, zipped) : namedFormat(asked);
  const known = (end: string | undefined): boolean => end !== undefined && format.extensions.includes(end);
  return {
    format,
    // The layer names a file inside a zip, so it must not lead out of it.
    stem: (stem || options.layer || "data").replace(/[/\\:]/g, "_"),
    extension: [asked?.toLowerCase(), extension].find(known) ?? format.extensions[0],
    compress: options.compress ?? (zipped ? "zip" : /\.gz$/i.test(name ?? "") ? "gzip" : undefined),
  };
}

function formatOf(extension: string, zipped: boolean): Format {
  const format = allFormats().findLast(({ extensions }) => extensions.includes(extension));
  if (format !== undefined) return format;
  if (zipped) return namedFormat("shp");
  const names = allFormats().map(({ name }) => name);
  throw badInput(
    `no extension shows the format. Use one such as .geojson, or pass format (${names.join(", ")}).`,
  );
}
