import { badInput, GeoframeError } from "../core/errors.js";
import { type Chunks, type Source, sourceChunks, sourceName, streamChunks } from "./source.js";

/** An open source with any gzip taken off. Its contents can be read once, by `chunks` or by `bytes`. */
export interface Input {
  /** The file's name without its folder or extension. */
  readonly stem: string;
  /** In lower case, with no dot and no `.gz`. Empty when there is none. */
  readonly extension: string;
  /** The first few thousand bytes, for telling formats apart. */
  readonly head: Uint8Array;
  readonly chunks: Chunks;
  bytes(): Promise<Uint8Array>;
  close(): Promise<void>;
}

const HEAD_BYTES = 4096;
const DEFAULT_MAX_UNZIPPED_BYTES = 2 ** 30;

export async function openInput(
  source: Source,
  maxUnzippedBytes = DEFAULT_MAX_UNZIPPED_BYTES,
): Promise<Input> {
  const stored = sourceChunks(source);
  let { head, chunks } = await peek(stored);
  if (head[0] === 0x1f && head[1] === 0x8b) ({ head, chunks } = await peek(gunzip(chunks, maxUnzippedBytes)));
  const file = (sourceName(source) ?? "").replace(/^.*[/\\]|\.gz$/gis, "");
  const dot = file.lastIndexOf(".");
  return {
    stem: dot < 0 ? file : file.slice(0, dot),
    extension: dot < 0 ? "" : file.slice(dot + 1).toLowerCase(),
    head,
    chunks,
    async bytes() {
      const parts: Uint8Array[] = [];
      for await (const chunk of chunks) parts.push(chunk);
      return concatenate(parts);
    },
    close: async () => void (await stored.return()),
  };
}

/** Looks at the start of some bytes, and gives all of them back. */
async function peek(rest: Chunks): Promise<{ head: Uint8Array; chunks: Chunks }> {
  const seen: Uint8Array[] = [];
  for (let size = 0; size < HEAD_BYTES;) {
    const next = await rest.next();
    if (next.done) break;
    seen.push(next.value);
    size += next.value.length;
  }
  async function* replay(): Chunks {
    yield* seen;
    yield* rest;
  }
  const starts = seen.map((chunk) => chunk.subarray(0, HEAD_BYTES));
  return { head: concatenate(starts).subarray(0, HEAD_BYTES), chunks: replay() };
}

async function* gunzip(zipped: Chunks, limit: number): Chunks {
  const stream = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await zipped.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as Uint8Array<ArrayBuffer>);
    },
    cancel: async () => void (await zipped.return()),
  });
  let size = 0;
  try {
    for await (const chunk of streamChunks(stream.pipeThrough(new DecompressionStream("gzip")))) {
      size += chunk.length;
      if (size > limit) {
        throw new GeoframeError(
          "limit",
          `it unzips to over ${limit} bytes. To allow that, raise maxUnzippedBytes.`,
        );
      }
      yield chunk;
    }
  } catch (error) {
    if (error instanceof GeoframeError) throw error;
    throw badInput(`the gzip data is damaged or cut short after ${size} unzipped bytes. Get a new copy.`, {
      cause: error,
    });
  }
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
