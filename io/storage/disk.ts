import type * as FileSystem from "node:fs/promises";
import { badInput } from "../../core/errors.js";
import { CHUNK_BYTES, siblingAmong, splitName, type Stored, storedRanges } from "./stored.js";

const FILE_ERRORS = new Map<string | undefined, string>([
  ["ENOENT", "there is no such file or folder. Check the path and the working folder."],
  ["EISDIR", "this is a folder. Name a file inside it."],
  ["EACCES", "you have no permission for this file or its folder."],
  ["ENOSPC", "the disk is full."],
]);

/** False in a browser. */
export function hasDisk(): boolean {
  return globalThis.process?.versions?.node !== undefined;
}

/** Bundlers leave alone an import whose name is in a variable. */
export function nodeModule<Module>(name: string): Promise<Module> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ `node:${name}`.toString());
}

export function fileSystem(): Promise<typeof FileSystem> {
  return nodeModule("fs/promises");
}

/** Puts the commonest failures of a file system into plain words. */
export function diskError(error: unknown): unknown {
  const reason = FILE_ERRORS.get((error as { code?: string } | null)?.code);
  return reason === undefined ? error : badInput(reason, { cause: error });
}

export async function diskPath(path: string | URL): Promise<string> {
  if (!/^file:/i.test(String(path))) return String(path);
  return (await nodeModule<{ fileURLToPath(url: string | URL): string }>("url")).fileURLToPath(path);
}

export async function storedOnDisk(path: string): Promise<Stored> {
  const { open, readdir } = await fileSystem();
  const handle = await open(path).catch((error: unknown) => Promise.reject(diskError(error)));
  const status = await handle.stat();
  const close = (): Promise<void> => handle.close();
  if (status.isDirectory()) {
    await close();
    throw diskError({ code: "EISDIR" });
  }
  if (!status.isFile()) {
    const chunks = async function* (): ReturnType<Stored["chunks"]> {
      yield* handle.createReadStream({ highWaterMark: CHUNK_BYTES, autoClose: false });
    };
    return { name: path, size: null, repeatable: false, chunks, close };
  }
  return {
    ...storedRanges(path, { size: status.size, slice: (start, end) => readRange(handle, start, end) }),
    close,
    async sibling(extension) {
      const { folder } = splitName(path);
      const paths = (await readdir(folder || ".")).map((name) => folder + name);
      const found = siblingAmong(paths, path, extension);
      return found === undefined ? null : storedOnDisk(found);
    },
  };
}

export async function readRange(
  handle: FileSystem.FileHandle,
  start: number,
  end: number,
): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  for (let done = 0; done < bytes.length;) {
    // Node reads under 2 GiB at a time.
    const { bytesRead } = await handle.read(
      bytes,
      done,
      Math.min(bytes.length - done, 2 ** 30),
      start + done,
    );
    if (bytesRead === 0) throw badInput(`the file shrank to ${start + done} bytes while it was being read.`);
    done += bytesRead;
  }
  return bytes;
}
