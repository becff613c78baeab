import { badInput, quote } from "../core/errors.js";
import type { Features } from "../core/frame/features.js";
import { suggest } from "../core/suggest.js";
import type { Input } from "./input.js";
import type { FormatOptions, ReadOptions } from "./options.js";
import type { Contents } from "./writing/contents.js";
import type { WriteOptions, WriterOptions } from "./writing/options.js";
import type { Output } from "./writing/output.js";

/** What is known of a format before its code is loaded. */
export interface Format {
  readonly name: string;
  /** In lower case, with no dot, the usual one first. Formats that share one are told apart by `recognises`. */
  readonly extensions: readonly string[];
  /** The options that it takes, besides those that work on every format. */
  readonly options: readonly (keyof ReadOptions)[];
  /** The same, for writing. */
  readonly writeOptions?: readonly (keyof WriteOptions)[];
  /** The extensions of the files that go with it. A write removes old ones that it does not replace. */
  readonly sidecars?: readonly string[];
  /** For a format that is itself a zip, the member that tells it from a zip of other files. */
  readonly zipMember?: string;
  /** Whether a file of no bytes is one with no rows. */
  readonly mayBeEmpty?: boolean;
  /** Whether a file that starts with these bytes is in this format. */
  recognises(head: Uint8Array): boolean;
  load(): Promise<FormatModule>;
}

/** What a module in `formats/` exports. */
export interface FormatModule {
  /**
   * Reads one layer. Errors give the line, record or offset, and the caller adds the file's name. The caller
   * also applies `columns`, `bbox`, `schema` and `crs`, so a format need only use them to skip work.
   */
  read?(input: Input, options: FormatOptions): Promise<Features>;
  /**
   * Reads one layer in parts of about `size` rows, all with the same columns and types. There is at least one,
   * even if it is empty. The caller splits larger ones. Without this, the result of `read` is split.
   */
  readBatches?(input: Input, options: FormatOptions, size: number): AsyncIterable<Features>;
  /** Without this there is one layer, named as the file. */
  layers?(input: Input, options: FormatOptions): Promise<string[]>;
  /** Writes one layer. The caller sees to temporary files, compression, progress and the file's name in errors. */
  write?(contents: Contents, output: Output, options: WriterOptions): Promise<void>;
}

/** The layer that was asked for, or else the first. A format without layers has one, named as its file. */
export function chooseLayer(layers: readonly string[], { layer, warn }: FormatOptions): string {
  if (layer !== undefined) {
    if (layers.includes(layer)) return layer;
    throw badInput(`there is no layer ${quote(layer)}. ${suggest(layer, layers)}`);
  }
  if (layers.length === 0) throw badInput("there are no layers to read.");
  if (layers.length > 1) {
    warn(
      "several-layers",
      `read the first layer of ${layers.map(quote).join(", ")}. Pass layer to choose one.`,
    );
  }
  return layers[0];
}

/** The whole of a layer, from a `readBatches` that was given no limit on size. */
export async function onlyPart(parts: AsyncIterable<Features>): Promise<Features> {
  const all: Features[] = [];
  for await (const part of parts) all.push(part);
  return all[0];
}
