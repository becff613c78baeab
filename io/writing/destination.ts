import { badInput, describeValue, quote, unsupported } from "../../core/errors.js";
import { diskError, diskPath, fileSystem, hasDisk, nodeModule, storedOnDisk } from "../storage/disk.js";
import { type Chunks, splitName, type Stored } from "../storage/stored.js";
import { WEB_ADDRESS } from "../storage/web.js";
import { type DiskDraft, diskDraft, type Draft, memoryDraft } from "./draft.js";

interface NodeWritable {
  write(chunk: Uint8Array, done: (error?: Error | null) => void): unknown;
  once(event: "error", listener: () => void): unknown;
}

/** Where a file goes: a path, a `file:` URL, or a web or Node stream, which is left open. */
export type Destination = string | URL | WritableStream<Uint8Array> | NodeWritable;

/** Where drafts are kept, and what becomes of the finished ones. */
export interface Target {
  /** Whether sidecars can lie beside the file. If not, they are zipped with it. */
  readonly takesSidecars: boolean;
  draft(): Promise<Draft>;
  /** The file that would be replaced. */
  existing(): Promise<Stored | null>;
  /** `sidecars` is by extension. One that is `null` was not written, so an old one must go. */
  commit(main: Draft, sidecars: ReadonlyMap<string, Draft | null>): Promise<void>;
  /** Removes every draft that is left. */
  discard(): Promise<void>;
}

/** A target that hands the finished bytes to `deliver`. With no folder, drafts are in memory. */
export function bytesTarget(deliver: (chunks: Chunks) => Promise<void>, folder?: string): Target {
  const inMemory = { draft: async () => memoryDraft(), discard: async () => undefined };
  return {
    ...(folder === undefined ? inMemory : draftsIn(folder, 0o600)),
    takesSidecars: false,
    existing: async () => null,
    commit: (main) => deliver(main.chunks()),
  };
}

export async function targetFor(destination: Destination, overwrite: boolean): Promise<Target> {
  if (typeof destination === "string" || destination instanceof URL) {
    if (!hasDisk() || WEB_ADDRESS.test(String(destination)))
      throw unsupported(
        "only a file on disk can be written by name. Use writeBytes, and send or save the bytes.",
      );
    return pathTarget(await diskPath(destination), overwrite);
  }
  if (!(destination instanceof WritableStream) && typeof Object(destination).write !== "function") {
    throw badInput(
      `the destination must be a path or a stream, not ${describeValue(destination)}. For bytes, use writeBytes.`,
    );
  }
  return bytesTarget((chunks) => pour(chunks, destination), hasDisk() ? await temporaryFolder() : undefined);
}

async function temporaryFolder(): Promise<string> {
  return `${(await nodeModule<{ tmpdir(): string }>("os")).tmpdir()}/`;
}

async function pour(chunks: Chunks, stream: WritableStream<Uint8Array> | NodeWritable): Promise<void> {
  if (stream instanceof WritableStream) {
    const writer = stream.getWriter();
    try {
      for await (const chunk of chunks) await writer.write(chunk);
    } finally {
      writer.releaseLock();
    }
    return;
  }
  for await (const chunk of chunks) {
    await new Promise<void>((resolve, reject) =>
      stream.write(chunk, (error) => {
        if (!error) return resolve();
        // Node is about to emit the same error, which would end the process if nothing listened.
        stream.once("error", () => undefined);
        reject(error);
      }),
    );
  }
}

function draftsIn(folder: string, mode?: number): Pick<Target, "draft" | "discard"> {
  const drafts: DiskDraft[] = [];
  return {
    async draft() {
      const draft = await diskDraft(folder, mode);
      drafts.push(draft);
      return draft;
    },
    discard: async () => void (await Promise.all(drafts.map((draft) => draft.discard()))),
  };
}

let lastCommit: Promise<unknown> = Promise.resolve();

/** Keeps another write of this process from coming between a look at a file and its replacement. */
function inTurn(commit: () => Promise<void>): Promise<void> {
  const done = lastCommit.then(commit);
  lastCommit = done.catch(() => undefined);
  return done;
}

async function pathTarget(given: string, overwrite: boolean): Promise<Target> {
  const { readdir, realpath, rm, stat, writeFile } = await fileSystem();
  const old = await stat(given).catch(() => null);
  if (old?.isDirectory()) throw diskError({ code: "EISDIR" });
  // A device or a pipe must be written to, not replaced.
  if (old !== null && !old.isFile())
    return bytesTarget((chunks) => writeFile(given, chunks), await temporaryFolder());
  if (old !== null && !overwrite) throw badInput("the file exists. Choose another name, or allow overwrite.");
  const path = old === null ? given : await realpath(given);
  const { folder, stem } = splitName(path);
  let builtOnOld = false;
  return {
    ...draftsIn(folder),
    takesSidecars: true,
    async existing() {
      builtOnOld = true;
      return old === null ? null : storedOnDisk(path);
    },
    async commit(main, sidecars) {
      const names = sidecars.size === 0 ? [] : await readdir(folder || ".");
      const isSidecar = (name: string): boolean =>
        name.startsWith(`${stem}.`) && sidecars.has(name.slice(stem.length + 1).toLowerCase());
      const stale = names.filter(isSidecar);
      if (!overwrite && stale.length > 0)
        throw badInput(`${quote(stale[0])} exists. Choose another name, or allow overwrite.`);
      const replaced = new Set<string>();
      const moves: (() => Promise<void>)[] = [];
      for (const [extension, draft] of sidecars) {
        if (draft === null) continue;
        const usual = `${stem}.${/\.[A-Z]+$/.test(path) ? extension.toUpperCase() : extension}`;
        const name = stale.find((other) => other.toLowerCase() === usual.toLowerCase()) ?? usual;
        moves.push(await (draft as DiskDraft).seal(folder + name));
        replaced.add(name);
      }
      moves.push(await (main as DiskDraft).seal(path));
      await inTurn(async () => {
        const now = builtOnOld ? await stat(path).catch(() => null) : old;
        if (now?.ino !== old?.ino || now?.mtimeMs !== old?.mtimeMs || now?.size !== old?.size) {
          throw badInput(
            "the file was changed during this write, and that change would be lost. Write its layers one after another.",
          );
        }
        for (const move of moves) await move();
        for (const name of stale) if (!replaced.has(name)) await rm(folder + name);
      });
    },
  };
}
