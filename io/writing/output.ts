import type { Format } from "../format.js";
import { type Input, openInput } from "../input.js";
import { DEFAULT_MAX_UNZIPPED_BYTES, gzip } from "../storage/compression.js";
import type { Chunks } from "../storage/stored.js";
import type { Target } from "./destination.js";
import type { Draft } from "./draft.js";
import type { WriteOptions } from "./options.js";

/** Where a format writes. */
export interface Output {
  /** The file's name without its folder or extension, or `"data"` when it has none. */
  readonly stem: string;
  /** In lower case, with no dot. It is one of the format's. */
  readonly extension: string;
  readonly file: Draft;
  /** Starts a file of the same name with another extension, which must be among the format's `sidecars`. */
  sidecar(extension: string): Promise<Draft>;
  /** Starts a file that is thrown away at the end, for data that must wait without filling memory. */
  scratch(): Promise<Draft>;
  /** The file that this write would replace, for a format that must keep its other layers. */
  existing(): Promise<Input | null>;
}

export interface OutputPlan {
  readonly format: Format;
  readonly stem: string;
  readonly extension: string;
  readonly compress: WriteOptions["compress"];
}

/** Runs a format's writer on drafts. Only if it succeeds are they compressed and put in place. */
export async function withOutput(
  target: Target,
  { format, stem, extension, compress }: OutputPlan,
  write: (output: Output) => Promise<void>,
): Promise<void> {
  const closers: (() => Promise<unknown> | undefined)[] = [];
  const copy = async (chunks: Chunks): Promise<Draft> => {
    const draft = await target.draft();
    for await (const chunk of chunks) await draft.write(chunk);
    return draft;
  };
  try {
    const file = await target.draft();
    const sidecars = new Map<string, Draft>();
    try {
      await write({
        stem,
        extension,
        file,
        scratch: target.draft,
        async sidecar(wanted) {
          const draft = await target.draft();
          sidecars.set(wanted, draft);
          return draft;
        },
        async existing() {
          const stored = await target.existing();
          const onEnd = (close: (typeof closers)[number]): void => void closers.push(close);
          return stored && openInput(stored, { maxUnzippedBytes: DEFAULT_MAX_UNZIPPED_BYTES, onEnd });
        },
      });
    } finally {
      for (const close of closers.reverse()) await close();
    }
    if (compress === undefined && target.takesSidecars) {
      const unwritten = (format.sidecars ?? []).map((other) => [other, null] as const);
      return await target.commit(file, new Map([...unwritten, ...sidecars]));
    }
    let packed = file;
    if (compress === "zip" || sidecars.size > 0) {
      const { zip } = await import("../storage/zip-writer.js");
      const members = [[extension, file] as const, ...sidecars].map(([end, draft]) => ({
        name: `${stem}.${end}`,
        size: draft.size,
        chunks: draft.chunks(),
      }));
      packed = await copy(zip(members));
    }
    await target.commit(compress === "gzip" ? await copy(gzip(packed.chunks())) : packed, new Map());
  } finally {
    await target.discard();
  }
}
