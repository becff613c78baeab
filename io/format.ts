import { badInput, quote } from "../core/errors.js";
import type { Features } from "../core/frame/features.js";
import { suggest } from "../core/suggest.js";
import type { Input } from "./input.js";
import type { FormatOptions, ReadOptions } from "./options.js";

/** What is known of a format before its code is loaded. */
export interface Format {
  readonly name: string;
  /** In lower case, with no dot. Formats that share one are told apart by `recognises`. */
  readonly extensions: readonly string[];
  /** The options that it takes, besides those that work on every format. */
  readonly options: readonly (keyof ReadOptions)[];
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
  read(input: Input, options: FormatOptions): Promise<Features>;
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
