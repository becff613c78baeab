import { badInput, GeoframeError } from "../../core/errors.js";
import type { Chunks } from "./stored.js";
import { streamChunks } from "./web.js";

export const DEFAULT_MAX_UNZIPPED_BYTES = 2 ** 30;

export function tooLargeUnzipped(limit: number): GeoframeError {
  return new GeoframeError(
    "limit",
    `it unzips to over ${limit} bytes. To allow that, raise maxUnzippedBytes.`,
  );
}

export async function* gunzip(zipped: Chunks, limit: number): Chunks {
  let size = 0;
  try {
    for await (const chunk of through(zipped, new DecompressionStream("gzip"))) {
      size += chunk.length;
      if (size > limit) throw tooLargeUnzipped(limit);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof GeoframeError) throw error;
    throw badInput(`the gzip data is damaged or cut short after ${size} unzipped bytes. Get a new copy.`, {
      cause: error,
    });
  }
}

export function gzip(chunks: Chunks): Chunks {
  return through(chunks, new CompressionStream("gzip"));
}

/**
 * Node's compression streams accept thousands of chunks before they push back, so a pipe would read the whole
 * file ahead. Waiting for each write keeps memory bounded.
 */
async function* through(chunks: Chunks, { readable, writable }: CompressionStream): Chunks {
  const writer = writable.getWriter();
  let failure: { error: unknown } | undefined;
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  };
  feed().catch(async (error: unknown) => {
    failure = { error };
    await writer.abort(error).catch(() => undefined);
  });
  try {
    yield* streamChunks(readable);
  } catch (error) {
    throw failure?.error instanceof GeoframeError ? failure.error : error;
  }
}

export function isZip([p, k, third, fourth]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && ((third === 3 && fourth === 4) || (third === 5 && fourth === 6));
}
