import { badInput, describeValue } from "../../core/errors.js";
import { diskPath, hasDisk, storedOnDisk } from "./disk.js";
import { CHUNK_BYTES, type Chunks, type Stored, storedBytes, storedRanges } from "./stored.js";
import { addressName, asBytes, storedOnWeb, streamChunks, WEB_ADDRESS } from "./web.js";

/**
 * Where data comes from: a path, a URL, bytes, a Blob or File, or a stream of bytes. Any may be gzipped or
 * zipped. An array of Files, such as the parts of a shapefile, is read as a zip of them would be.
 */
export type Source =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | readonly File[]
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

/** The name of a source or destination, if it has one. */
export function sourceName(source: unknown): string | null {
  if (typeof source === "string" || source instanceof URL) {
    const address = String(source);
    return WEB_ADDRESS.test(address) ? addressName(address) : address;
  }
  // A File has a name, and a Node file stream has a path.
  const { name, path } = Object(source) as { name?: unknown; path?: unknown };
  return typeof name === "string" ? name : typeof path === "string" ? path : null;
}

export function isFileList(source: Source): source is readonly File[] {
  return (
    Array.isArray(source) &&
    source.length > 0 &&
    source.every((file) => file instanceof Blob && sourceName(file) !== null)
  );
}

export function storedBlob(blob: Blob): Stored {
  return storedRanges(sourceName(blob), {
    size: blob.size,
    slice: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()),
  });
}

export async function storedSource(source: Source, signal?: AbortSignal): Promise<Stored> {
  if (typeof source === "string" || source instanceof URL) {
    // A browser has no files, and there a path is relative to the page.
    if (WEB_ADDRESS.test(String(source)) || !hasDisk()) return storedOnWeb(String(source), signal);
    if (/^\s*[{[]\s*["{]|\n/.test(String(source)))
      throw badInput("a string is taken as a path. To read text, pass new Blob([text]).");
    return storedOnDisk(await diskPath(source));
  }
  if (ArrayBuffer.isView(source)) return storedBytes(null, asBytes(source));
  if (source instanceof ArrayBuffer) return storedBytes(null, new Uint8Array(source));
  if (source instanceof Blob) return storedBlob(source);
  if (source instanceof ReadableStream || Symbol.asyncIterator in Object(source)) {
    const stream = source instanceof ReadableStream ? streamChunks(source) : source;
    const chunks = (): Chunks => evenChunks(stream as AsyncIterable<unknown>);
    return { name: sourceName(source), size: null, repeatable: false, chunks };
  }
  throw badInput(
    `the source must be a path, URL, bytes, Blob or stream, not ${describeValue(source)}. ` +
      "For data that is already parsed, use frame or fromGeoJSON.",
  );
}

/** Readers size their work by the chunk, so none may be huge. */
async function* evenChunks(stream: AsyncIterable<unknown>): Chunks {
  for await (const chunk of stream) {
    const bytes = asBytes(chunk);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
  }
}
