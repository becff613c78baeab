import { badInput } from "../core/errors.js";
import { gunzip } from "./storage/compression.js";
import {
  type Chunks,
  collect,
  concatenate,
  type RandomAccess,
  splitName,
  type Stored,
} from "./storage/stored.js";

/** An open file with any gzip taken off. Unless it is `repeatable`, call only one of its readers, once. */
export interface Input {
  /** The file's name without its folder or extension. */
  readonly stem: string;
  /** In lower case, with no dot and no `.gz`. Empty when there is none. */
  readonly extension: string;
  /** The first few thousand bytes, for telling formats apart. */
  readonly head: Uint8Array;
  /** In bytes, or `null` when that is not known before the end. */
  readonly size: number | null;
  readonly repeatable: boolean;
  chunks(): Chunks;
  /** The whole file. It may be the user's own memory: never change it, and copy what a frame will keep. */
  bytes(): Promise<Uint8Array>;
  /** Reads ranges from a disk, Blob or server. A stream or compressed file is first gathered in memory. */
  randomAccess(): Promise<RandomAccess>;
  /** The file of the same name with another extension, given in lower case. It is closed with this one. */
  sidecar(extension: string): Promise<Input | null>;
}

/** What the files of one read share. */
export interface Reading {
  readonly maxUnzippedBytes: number;
  /** Takes what must be done when the read ends, however it ends. */
  onEnd(close: () => Promise<unknown> | undefined): void;
}

const HEAD_BYTES = 4096;

export async function openInput(stored: Stored, reading: Reading): Promise<Input> {
  reading.onEnd(() => stored.close?.());
  const limit = reading.maxUnzippedBytes;
  const start =
    stored.repeatable && stored.slice && (await stored.slice(0, Math.min(stored.size ?? 0, HEAD_BYTES)));
  const raw = start ? { head: start, chunks: stored.chunks() } : await peek(stored.chunks(), reading);
  const gzipped = raw.head[0] === 0x1f && raw.head[1] === 0x8b;
  const first = gzipped ? await peek(gunzip(raw.chunks, limit), reading) : raw;
  const [size, slice] = gzipped ? [null, undefined] : [stored.size, stored.slice];
  let unread: Chunks | null = first.chunks;
  const chunks = (): Chunks => {
    const next = unread ?? (gzipped ? gunzip(stored.chunks(), limit) : stored.chunks());
    unread = null;
    return next;
  };
  const bytes = (): Promise<Uint8Array> =>
    slice && size !== null && stored.repeatable ? slice(0, size) : collect(chunks());
  const { stem, extension } = splitName(stored.name);
  return {
    stem,
    extension,
    head: first.head,
    size,
    repeatable: stored.repeatable,
    chunks,
    bytes,
    async randomAccess() {
      if (slice && size !== null) return withinBounds({ size, slice });
      return rangeAccess(await bytes());
    },
    async sidecar(wanted) {
      const sibling = await stored.sibling?.(wanted);
      return sibling ? openInput(sibling, reading) : null;
    },
  };
}

export function rangeAccess(bytes: Uint8Array): RandomAccess {
  return withinBounds({ size: bytes.length, slice: async (from, to) => bytes.subarray(from, to) });
}

function withinBounds({ size, slice }: RandomAccess): RandomAccess {
  return {
    size,
    async slice(start, end) {
      if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= size)
        return slice(start, end);
      throw badInput(
        `offsets ${start} to ${end} are not within its ${size} bytes. The file is damaged or cut short, so get a new copy.`,
      );
    },
  };
}

/** Looks at the start of some bytes, and gives all of them back. */
async function peek(rest: Chunks, reading: Reading): Promise<{ head: Uint8Array; chunks: Chunks }> {
  reading.onEnd(() => rest.return());
  const seen: Uint8Array[] = [];
  for (let size = 0; size < HEAD_BYTES;) {
    const next = await rest.next();
    if (next.done) break;
    seen.push(next.value);
    size += next.value.length;
  }
  async function* replay(): Chunks {
    yield* seen.splice(0);
    yield* rest;
  }
  const starts = seen.map((chunk) => chunk.subarray(0, HEAD_BYTES));
  return { head: concatenate(starts).subarray(0, HEAD_BYTES), chunks: replay() };
}
