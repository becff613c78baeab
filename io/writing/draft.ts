import { fileSystem, readRange } from "../storage/disk.js";
import { CHUNK_BYTES, type Chunks, concatenate, rangeChunks } from "../storage/stored.js";

/** A file being written, which nobody sees until the whole write has succeeded. */
export interface Draft {
  /** How many bytes it has so far. */
  readonly size: number;
  /** Adds bytes, or text as UTF-8, to the end. The caller may reuse its buffer once this is done. */
  write(data: Uint8Array | string): Promise<void>;
  /** Replaces bytes already written, such as a header whose counts were not known. */
  patch(offset: number, bytes: Uint8Array): Promise<void>;
  /** Reads it back. */
  chunks(): Chunks;
}

/** A draft on disk. */
export interface DiskDraft extends Draft {
  /** Stores it safely, and gives the quick last step, which gives it its real name. */
  seal(path: string): Promise<() => Promise<void>>;
  /** Removes it, unless it has been moved. */
  discard(): Promise<void>;
}

function bytesOf(data: Uint8Array | string): Uint8Array {
  return typeof data === "string" ? new TextEncoder().encode(data) : data;
}

export function memoryDraft(): Draft {
  let parts: Uint8Array[] = [];
  let size = 0;
  return {
    get size() {
      return size;
    },
    async write(data) {
      const bytes = typeof data === "string" ? bytesOf(data) : new Uint8Array(data);
      parts.push(bytes);
      size += bytes.length;
    },
    async patch(offset, bytes) {
      parts = [concatenate(parts)];
      parts[0].set(bytes, offset);
    },
    async *chunks() {
      for (const part of parts)
        for (let at = 0; at < part.length; at += CHUNK_BYTES) yield part.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/** `folder` ends in a separator, or is empty. A rename is atomic only within one file system. */
export async function diskDraft(folder: string, mode?: number): Promise<DiskDraft> {
  const { open, rename, rm, stat } = await fileSystem();
  const temporary = `${folder}.geoframe-${crypto.randomUUID()}.tmp`;
  const handle = await open(temporary, "wx+", mode);
  let size = 0;
  const patch = async (offset: number, bytes: Uint8Array): Promise<void> => {
    for (let done = 0; done < bytes.length;)
      done += (await handle.write(bytes, done, Math.min(bytes.length - done, 2 ** 30), offset + done))
        .bytesWritten;
  };
  return {
    get size() {
      return size;
    },
    write(data) {
      const bytes = bytesOf(data);
      size += bytes.length;
      return patch(size - bytes.length, bytes);
    },
    patch,
    chunks: () => rangeChunks({ size, slice: (start, end) => readRange(handle, start, end) }, 0, size),
    async seal(path) {
      const old = await stat(path).catch(() => null);
      if (old !== null) await handle.chmod(old.mode);
      await handle.sync();
      await handle.close();
      return () => rename(temporary, path);
    },
    async discard() {
      await handle.close();
      await rm(temporary, { force: true });
    },
  };
}
