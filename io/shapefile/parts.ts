import { badInput, GeoframeError, located } from "../../core/errors.js";
import type { Input } from "../input.js";
import { ByteWindow } from "../storage/byte-window.js";
import { concatenate } from "../storage/stored.js";
import { previewText } from "../text/decode.js";

/** Far more than any real `.prj` or `.cpg` file has. */
const LONGEST_TEXT_BYTES = 1 << 20;

export function damaged(what: string): GeoframeError {
  return badInput(`${what}. The file is damaged or cut short, so get a new copy.`);
}

/** Names one of a shapefile's files in any error of some work. */
export function inPart<T>(extension: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => Promise.reject(located(`its .${extension}`, error)));
}

export async function windowOn(input: Input): Promise<ByteWindow> {
  const { size, repeatable, chunks, randomAccess } = input;
  if (repeatable && size !== null) return new ByteWindow({ size, chunks, randomAccess });
  const ranges = await randomAccess();
  return new ByteWindow({ size: ranges.size, randomAccess: async () => ranges });
}

/** The text of a small sidecar, or nothing if there is none. */
export async function sidecarText(input: Input, extension: string): Promise<string> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (await input.sidecar(extension))?.chunks() ?? []) {
    if ((size += chunk.length) > LONGEST_TEXT_BYTES)
      throw new GeoframeError("limit", `its .${extension} is over 1 MiB, so it cannot be one. Remove it.`);
    parts.push(chunk);
  }
  return previewText(concatenate(parts)).replaceAll("\0", "").trim();
}
