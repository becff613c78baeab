import type * as FileSystem from "node:fs";
import { badInput, describeValue } from "../core/errors.js";

/** Where data comes from: a path, a URL, bytes, a Blob or File, or a stream of bytes. Any may be gzipped. */
export type Source =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

/** Bytes as they arrive. Leaving a loop over them early closes what they come from. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

const WEB_ADDRESS = /^(?:https?|blob|data):/i;
const FILE_CHUNK_BYTES = 1 << 20;

/** The name of a source, if it has one. A URL loses its query and password, which may be secret. */
export function sourceName(source: Source): string | null {
  if (typeof source === "string" || source instanceof URL) {
    const address = String(source);
    if (/^data:/i.test(address)) return null;
    return WEB_ADDRESS.test(address) ? address.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//") : address;
  }
  // A File has a name, and a Node file stream has a path.
  const { name, path } = Object(source) as { name?: unknown; path?: unknown };
  return typeof name === "string" ? name : typeof path === "string" ? path : null;
}

/** The bytes of a source, as they are stored. */
export async function* sourceChunks(source: Source): Chunks {
  if (typeof source === "string" || source instanceof URL) {
    yield* WEB_ADDRESS.test(String(source)) ? fetchChunks(source) : fileChunks(source);
  } else if (ArrayBuffer.isView(source)) {
    yield new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  } else if (source instanceof ArrayBuffer) {
    yield new Uint8Array(source);
  } else if (source instanceof Blob) {
    yield* streamChunks(source.stream());
  } else if (source instanceof ReadableStream) {
    yield* streamChunks(source);
  } else if (Symbol.asyncIterator in Object(source)) {
    for await (const chunk of source) yield asBytes(chunk);
  } else {
    throw badInput(
      `the source must be a path, URL, bytes, Blob or stream, not ${describeValue(source)}. ` +
        "For data that is already parsed, use frame or fromGeoJSON.",
    );
  }
}

/** Safari cannot loop over a stream, so this asks for a reader. */
export async function* streamChunks(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield asBytes(next.value);
  } finally {
    // Cancelling a failed stream repeats the error that is already on its way.
    await reader.cancel().catch(() => undefined);
  }
}

function asBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  throw badInput(`a stream must give bytes or text, not ${describeValue(chunk)}.`);
}

async function* fetchChunks(address: string | URL): Chunks {
  const response = await fetch(address).catch((error: Error) => {
    const reason = error.cause instanceof Error ? ` (${error.cause.message})` : "";
    throw badInput(`the request failed${reason}. Check the address and the connection.`, { cause: error });
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw badInput(`the server answered ${response.status} ${response.statusText}. Check the address.`);
  }
  if (response.body !== null) yield* streamChunks(response.body);
}

async function* fileChunks(path: string | URL): Chunks {
  // A browser has no files, and there a path is relative to the page.
  if (globalThis.process?.versions?.node === undefined) return yield* fetchChunks(path);
  if (typeof path === "string" && /^\s*[{[]\s*["{]|\n/.test(path)) {
    throw badInput("a string is taken as a path. To read text, pass new Blob([text]).");
  }
  // Bundlers leave alone an import whose name is in a variable.
  const fileSystem = "node:fs";
  const { createReadStream }: typeof FileSystem = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ fileSystem
  );
  try {
    const location = /^file:/i.test(String(path)) ? new URL(path) : path;
    yield* createReadStream(location, { highWaterMark: FILE_CHUNK_BYTES });
  } catch (error) {
    const reason = FILE_ERRORS.get((error as { code?: string }).code);
    throw reason === undefined ? error : badInput(reason, { cause: error });
  }
}

const FILE_ERRORS = new Map<string | undefined, string>([
  ["ENOENT", "there is no such file. Check the path and the working folder."],
  ["EISDIR", "this is a folder. Name a file inside it."],
  ["EACCES", "you have no permission to read this file."],
]);
