import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import {
  type Destination,
  type Frame,
  GeoframeError,
  onWarning,
  read,
  readBatches,
  type ReadOptions,
  write,
} from "geoframe";
import { at, badInput, quote } from "../../core/errors.js";
import { loadBackend } from "../adapters.js";
import { printProblem } from "../output.js";
import { inFlagTerms } from "./advice.js";
import { type Flags, readOptions, writeOptions } from "./flags.js";
import { ProgressBar } from "./progress-bar.js";

const PIPE = "-";

/** One file that a command reads, with the options from its flags. */
export class InputFile {
  constructor(
    /** As the user would know it. */
    readonly name: string,
    readonly path: string,
    readonly options: ReadOptions,
    readonly prefix: string,
  ) {}

  read(defaults: ReadOptions = {}): Promise<Frame> {
    return read(this.path, { ...defaults, ...this.options });
  }

  batches(batchSize?: number): AsyncGenerator<Frame, void> {
    return readBatches(this.path, { ...this.options, batchSize });
  }

  /** The library's own errors would name methods, where the fix here is a flag. */
  requireGeometry(frame: Frame): Frame {
    if (frame.geometryName !== null) return frame;
    const flag = `--${this.prefix}`;
    throw badInput(
      `${this.name} has no geometry. Name its columns with ${flag}x and ${flag}y, or ${flag}wkt. It has ${frame.columnNames.map(quote).join(", ")}.`,
    );
  }

  requireCrs(frame: Frame): Frame {
    if (this.requireGeometry(frame).crs !== null) return frame;
    throw badInput(
      `${this.name} has no CRS. Say what its coordinates are in, such as --${this.prefix}input-crs 4326.`,
    );
  }

  transform(frame: Frame, crs: string | undefined): Frame {
    return crs === undefined ? frame : this.requireCrs(frame).transform(crs);
  }
}

/** One run of a command that works on files. It sees to pipes, progress, warnings and interruption. */
export class Job {
  readonly bar = new ProgressBar(process.stderr);
  private readonly stop = new AbortController();
  private readonly inputs: InputFile[] = [];
  private isPipeTaken = false;

  private constructor(private readonly flags: Flags) {}

  static async run(flags: Flags, work: (job: Job) => Promise<void>): Promise<void> {
    const job = new Job(flags);
    // Each batch would otherwise repeat a warning.
    const warned = new Set<string>();
    onWarning(({ message }) => {
      if (warned.has(message)) return;
      warned.add(message);
      job.bar.clear();
      printProblem("warning", job.reworded(message));
    });
    try {
      if (typeof flags.backend === "string") await loadBackend(flags.backend);
      await work(job);
    } catch (error) {
      throw error instanceof GeoframeError
        ? new GeoframeError(error.code, job.reworded(error.message))
        : error;
    } finally {
      job.bar.clear();
    }
  }

  async input(given: string, prefix = ""): Promise<InputFile> {
    const path = given === PIPE ? await this.copyPipe() : given;
    const options: ReadOptions = {
      ...readOptions(this.flags, prefix),
      backend: this.flags.backend as string | undefined,
      onProgress: (progress) => this.bar.show(`Reading ${basename(path)}`, progress),
      signal: this.stop.signal,
    };
    const input = new InputFile(given === PIPE ? "standard input" : quote(given), path, options, prefix);
    this.inputs.push(input);
    return input;
  }

  /** Call this before the work, so that none is wasted. */
  destination(given: string): Destination {
    if (given === PIPE) {
      const write = (chunk: Uint8Array, done: (error?: Error | null) => void): boolean => {
        this.bar.clear();
        return process.stdout.write(chunk, done);
      };
      return { write, once: (event, listener) => process.stdout.once(event, listener) };
    }
    if (!this.flags.overwrite && statSync(given, { throwIfNoEntry: false })?.isFile())
      throw badInput(`${quote(given)} exists. Add --overwrite to replace it.`);
    return given;
  }

  async write(frames: Frame | AsyncIterable<Frame>, destination: Destination): Promise<void> {
    const isStream = Symbol.asyncIterator in frames;
    await this.interruptibly(() =>
      write(frames, destination, {
        format: typeof destination === "string" ? undefined : "geojson",
        ...writeOptions(this.flags),
        overwrite: this.flags.overwrite === true,
        // The reading of a stream shows its progress, and knows the total.
        onProgress: isStream ? undefined : (progress) => this.bar.show("Writing", progress),
        signal: this.stop.signal,
      }),
    );
  }

  /** Lets Ctrl-C remove temporary files. Elsewhere it is left to kill, as a handler must wait for busy code. */
  private async interruptibly(work: () => Promise<void>): Promise<void> {
    const abort = (): void => this.stop.abort();
    process.once("SIGINT", abort);
    try {
      await work();
    } catch (error) {
      if (!this.stop.signal.aborted) throw error;
      this.bar.clear();
      process.exit(130);
    } finally {
      process.off("SIGINT", abort);
    }
  }

  /** A pipe goes by only once, but types are settled in a first pass, and many formats need to seek. */
  private async copyPipe(): Promise<string> {
    if (this.isPipeTaken) throw badInput("only one file can come from standard input.");
    this.isPipeTaken = true;
    if (process.stdin.isTTY) throw badInput("- means standard input, but nothing is piped in.");
    const folder = mkdtempSync(join(tmpdir(), "geoframe-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    const path = join(folder, "stdin");
    await this.interruptibly(() =>
      pipeline(process.stdin, createWriteStream(path), { signal: this.stop.signal }),
    );
    return path;
  }

  /** A message of the library's, with the files and flags as the user of a command knows them. */
  private reworded(message: string): string {
    if (message.startsWith("write")) return inFlagTerms(message, "writing");
    const reading = /^(?:read|readBatches|listLayers) (.*)$/s.exec(message)?.[1];
    if (reading === undefined) return message;
    const input = this.inputs.find(({ path }) => reading.startsWith(quote(path)));
    const named = input ? input.name + reading.slice(quote(input.path).length) : reading;
    return inFlagTerms(named, "reading", input?.prefix);
  }
}

/** Applies a step to each batch as it goes by. */
export async function* eachBatch(
  batches: AsyncIterable<Frame>,
  step: (batch: Frame) => Frame,
): AsyncGenerator<Frame, void> {
  let start = 0;
  for await (const batch of batches) {
    yield start === 0 ? step(batch) : at(`counting from row ${start}`, () => step(batch));
    start += batch.length;
  }
}
