import { badInput, GeoframeError, located, quote } from "../core/errors.js";
import { warn } from "../core/warnings.js";
import { archiveLayers, chooseMember } from "./archive.js";
import type { Format } from "./format.js";
import { type Input, openInput, type Reading } from "./input.js";
import { type FormatOptions, formatOptions, type ReadOptions } from "./options.js";
import { progressMeter, type ProgressOptions } from "./progress.js";
import { allFormats, chooseFormat, namedFormat } from "./registry.js";
import { DEFAULT_MAX_UNZIPPED_BYTES, isZip } from "./storage/compression.js";
import { isFileList, type Source, sourceName, storedBlob, storedSource } from "./storage/source.js";
import { type Stored, storedRanges } from "./storage/stored.js";

const LONGEST_NAME = 200;
const DEFAULT_MAX_ZIP_DEPTH = 2;

/** The verb and the file, as they go in front of an error or warning. */
export function describeCall(verb: string, name: string | null): string {
  if (name === null) return verb;
  return `${verb} ${quote(name.length > LONGEST_NAME ? `…${name.slice(-LONGEST_NAME)}` : name)}`;
}

/** A file that is ready for its format to read. */
export interface Opened {
  readonly format: Format;
  readonly input: Input;
  readonly options: FormatOptions;
}

/** One call's hold on a source: it opens the files, names them in errors and warnings, and closes them. */
export class SourceReading implements Reading {
  private place: string;
  private readonly closers: (() => Promise<unknown> | undefined)[] = [];
  private readonly warned = new Set<string>();
  maxUnzippedBytes = DEFAULT_MAX_UNZIPPED_BYTES;

  constructor(
    verb: string,
    private readonly source: Source,
    private readonly options: ReadOptions,
  ) {
    this.place = describeCall(verb, sourceName(source));
  }

  onEnd(close: () => Promise<unknown> | undefined): void {
    this.closers.push(close);
  }

  /** Goes through any archives to the file that holds the layer. */
  async open(): Promise<Opened> {
    let found = await this.openOrList();
    while (found instanceof Archive) found = await found.enter();
    return found;
  }

  /** Stops at an archive of several files. */
  async openOrList(): Promise<Opened | Archive> {
    const options = formatOptions(this.options, (code, message) => {
      // Each batch would otherwise repeat it.
      if (!this.warned.has(message)) warn(code, `${this.place}: ${message}`);
      this.warned.add(message);
    });
    options.signal?.throwIfAborted();
    this.maxUnzippedBytes = options.maxUnzippedBytes ?? this.maxUnzippedBytes;
    const { source } = this;
    if (isFileList(source)) return this.inside(source.map(storedBlob), options, 0);
    return this.identify(metered(await storedSource(source, options.signal), options), options, 0);
  }

  /** What to throw for an error: the reason for an abort as it is, and anything else with the file's name. */
  failure(error: unknown): unknown {
    const signal = this.options?.signal;
    return signal?.aborted ? signal.reason : located(this.place, error);
  }

  async close(): Promise<void> {
    for (const close of this.closers.splice(0).reverse()) await close();
  }

  private async identify(stored: Stored, options: FormatOptions, depth: number): Promise<Opened | Archive> {
    let input = await openInput(stored, this);
    if (!isZip(input.head)) {
      if (input.head.length > 0) return { format: chooseFormat(input, options), input, options };
      const { extension } = input;
      const format =
        options.format === undefined
          ? allFormats().findLast(({ extensions }) => extensions.includes(extension))
          : namedFormat(options.format);
      if (!format?.mayBeEmpty) throw badInput("the file is empty.");
      return { format, input, options };
    }
    const file = await input.randomAccess();
    const members = await (await import("./storage/zip-reader.js")).zipMembers(file, this.maxUnzippedBytes);
    const names = new Set(members.map(({ name }) => name));
    const format = allFormats().find(
      ({ zipMember, extensions }) =>
        zipMember !== undefined && (names.has(zipMember) || extensions.includes(input.extension)),
    );
    if (format !== undefined) {
      input = await openInput(storedRanges(stored.name, file), this);
      return {
        format: chooseFormat(input, { ...options, format: options.format ?? format.name }),
        input,
        options,
      };
    }
    const most = options.maxZipDepth ?? DEFAULT_MAX_ZIP_DEPTH;
    if (depth >= most)
      throw new GeoframeError(
        "limit",
        `zips are nested over ${most} deep. To allow that, raise maxZipDepth.`,
      );
    return this.inside(members, options, depth + 1);
  }

  private async inside(members: Stored[], options: FormatOptions, depth: number): Promise<Opened | Archive> {
    const layers = archiveLayers(members, options);
    const enter = (): Promise<Opened | Archive> => {
      const { member, layer } = chooseMember(layers, options);
      this.place = describeCall(`${this.place}, file`, member.name);
      return this.identify(member, { ...options, layer }, depth);
    };
    return layers.size === 1 ? enter() : new Archive([...layers.keys()], enter);
  }
}

/** An archive of several data files. */
export class Archive {
  constructor(
    readonly layers: string[],
    readonly enter: () => Promise<Opened | Archive>,
  ) {}
}

/** The same bytes, reporting progress and heeding an abort as they are read. */
function metered(stored: Stored, options: ProgressOptions): Stored {
  const { size, slice } = stored;
  const report = progressMeter("bytes", size, options);
  let done = 0;
  return {
    ...stored,
    async *chunks() {
      // A format that goes through a file twice is shown doing so.
      done = 0;
      for await (const chunk of stored.chunks()) {
        yield chunk;
        await report((done += chunk.length));
      }
    },
    slice:
      slice &&
      (async (start, end) => {
        const bytes = await slice(start, end);
        // The first few bytes are only a look at the format.
        if (start > 0 || end === size) await report((done = Math.min(size ?? Infinity, done + bytes.length)));
        return bytes;
      }),
  };
}
