import { unsupported } from "../core/errors.js";
import type { Features } from "../core/frame/features.js";
import { Frame } from "../core/frame/frame.js";
import type { ActiveGeometry, Flat } from "../core/frame/row-types.js";
import { rowRange } from "../core/table/cells.js";
import { takeRows } from "../core/table/primitives.js";
import { Assembler } from "./assemble.js";
import { type Layout, requireSameColumns } from "./batch-layout.js";
import type { FormatModule } from "./format.js";
import { Archive, type Opened, SourceReading } from "./open.js";
import { batchSizeOf, type ReadOptions } from "./options.js";
import type { Schema } from "./schema.js";
import type { Source } from "./storage/source.js";

export type Checked<Row> = Frame<Flat<Row & { geometry: ActiveGeometry | null }>>;

/** The options of `readBatches`. */
export interface BatchOptions extends ReadOptions {
  /** The most rows in one frame. The default is 50,000. */
  readonly batchSize?: number;
}

/** Reads a file into a frame whose rows are checked by an io-ts `schema`, and have its type. */
export function read<Row extends object>(
  source: Source,
  options: ReadOptions & { readonly schema: Schema<Row> },
): Promise<Checked<Row>>;
/**
 * Reads a file into a frame, from a path, URL, bytes, Blob or stream, compressed or not.
 * Coordinates are kept as they are in the file.
 */
export function read(source: Source, options?: ReadOptions): Promise<Frame>;
export async function read(source: Source, options: ReadOptions = {}): Promise<unknown> {
  const reading = new SourceReading("read", source, options);
  try {
    const opened = await reading.open();
    const features = await readWhole(await opened.format.load(), opened);
    options.signal?.throwIfAborted();
    return new Frame(new Assembler(opened.options).table(features));
  } catch (error) {
    throw reading.failure(error);
  } finally {
    await reading.close();
  }
}

/** Reads a file as a series of frames whose rows are checked by an io-ts `schema`, and have its type. */
export function readBatches<Row extends object>(
  source: Source,
  options: BatchOptions & { readonly schema: Schema<Row> },
): AsyncGenerator<Checked<Row>, void>;
/**
 * Reads a file as a series of frames with the same columns, in bounded memory where the format can stream.
 * A file with no rows gives one empty frame.
 */
export function readBatches(source: Source, options?: BatchOptions): AsyncGenerator<Frame, void>;
export async function* readBatches(
  source: Source,
  options: BatchOptions = {},
): AsyncGenerator<unknown, void> {
  const { batchSize, ...rest } = options;
  const reading = new SourceReading("readBatches", source, rest);
  try {
    const size = batchSizeOf(batchSize);
    const opened = await reading.open();
    const module = await opened.format.load();
    const assembler = new Assembler(opened.options);
    const parts = module.readBatches?.(opened.input, opened.options, size) ?? [
      await readWhole(module, opened),
    ];
    let earlier: Layout | undefined;
    let empty: Frame | null | undefined;
    for await (const features of parts) {
      const table = assembler.table(features);
      earlier = requireSameColumns(earlier, table);
      if (table.length === 0 && empty === undefined) empty = new Frame(table);
      for (let start = 0; start < table.length; start += size) {
        options.signal?.throwIfAborted();
        empty = null;
        const end = Math.min(table.length, start + size);
        yield new Frame(table.length <= size ? table : takeRows(table, rowRange(start, end)));
      }
    }
    if (empty) yield empty;
  } catch (error) {
    throw reading.failure(error);
  } finally {
    await reading.close();
  }
}

/** The names that `layer` can take for a file: its tables, sheets or objects, or the data files in a zip. */
export async function listLayers(
  source: Source,
  options: Pick<ReadOptions, "format" | "encoding" | "maxUnzippedBytes" | "maxZipDepth" | "signal"> = {},
): Promise<string[]> {
  const reading = new SourceReading("listLayers", source, options);
  try {
    const found = await reading.openOrList();
    if (found instanceof Archive) return found.layers;
    const module = await found.format.load();
    return (await module.layers?.(found.input, found.options)) ?? [found.input.stem];
  } catch (error) {
    throw reading.failure(error);
  } finally {
    await reading.close();
  }
}

function readWhole(module: FormatModule, { format, input, options }: Opened): Promise<Features> {
  if (module.read === undefined) throw unsupported(`${format.name} can be written, but not read.`);
  return module.read(input, options);
}
