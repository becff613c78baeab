/** Bytes as they arrive. Leaving a loop over them early closes what they come from. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

/** A file that can be read at any position. */
export interface RandomAccess {
  readonly size: number;
  /** The bytes from `start` up to `end`. A range that the file does not have is `bad-input`. */
  slice(start: number, end: number): Promise<Uint8Array>;
}

/** A run of bytes wherever it is kept: on disk, on a server, in memory or in an archive. */
export interface Stored {
  readonly name: string | null;
  readonly size: number | null;
  /** Whether `chunks` may be called more than once. */
  readonly repeatable: boolean;
  chunks(): Chunks;
  /** Present where a range can be had without reading what comes before it. */
  readonly slice?: RandomAccess["slice"];
  /** The file beside this one that has another extension, in any letter case. */
  sibling?(extension: string): Promise<Stored | null>;
  close?(): Promise<void>;
}

export const CHUNK_BYTES = 1 << 20;

/** Bytes of a known size whose ranges can be read directly. */
export function storedRanges(name: string | null, { size, slice }: RandomAccess): Stored {
  return { name, size, repeatable: true, slice, chunks: () => rangeChunks({ size, slice }, 0, size) };
}

export function storedBytes(name: string | null, bytes: Uint8Array): Stored {
  return storedRanges(name, { size: bytes.length, slice: async (start, end) => bytes.subarray(start, end) });
}

export async function* rangeChunks(file: RandomAccess, start: number, end: number): Chunks {
  for (let at = start; at < end; at += CHUNK_BYTES) yield file.slice(at, Math.min(end, at + CHUNK_BYTES));
}

export async function collect(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return concatenate(parts);
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The parts of a path, less any `.gz`. The extension is in lower case, with no dot, and may be empty. */
export function splitName(path: string | null): { folder: string; stem: string; extension: string } {
  const plain = (path ?? "").replace(/\.gz$/i, "");
  const start = Math.max(plain.lastIndexOf("/"), plain.lastIndexOf("\\")) + 1;
  const dot = plain.lastIndexOf(".") < start ? plain.length : plain.lastIndexOf(".");
  return {
    folder: plain.slice(0, start),
    stem: plain.slice(start, dot),
    extension: plain.slice(dot + 1).toLowerCase(),
  };
}

/** Among some paths, the one that is `path` with another extension. The same letter case is preferred. */
export function siblingAmong(paths: readonly string[], path: string, extension: string): string | undefined {
  const { folder, stem } = splitName(path);
  const wanted = `${folder}${stem}.${extension}`;
  const alike = paths.filter((other) => other.toLowerCase().replace(/\.gz$/, "") === wanted.toLowerCase());
  return alike.find((other) => other.startsWith(folder + stem)) ?? alike[0];
}
