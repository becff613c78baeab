import { at, badInput, describeValue, quote } from "../core/errors.js";
import type { FeatureColumn, Features } from "../core/frame/features.js";
import { Frame } from "../core/frame/frame.js";
import { GeometryColumn } from "../core/table/geometry-column.js";
import { geometryName } from "../core/table/geometry-role.js";
import { type Table, tableOf } from "../core/table/table.js";
import { bindRows } from "../core/verbs/bind-rows.js";
import { chooseLayer, type FormatModule } from "./format.js";
import type { Input } from "./input.js";
import { writeMetadata } from "./metadata.js";
import { callback, checkEach, isText, mustBe } from "./option-checks.js";
import type { FormatOptions, ReadOptions } from "./options.js";
import { addFormat } from "./registry.js";
import { decodeText } from "./text/decode.js";
import type { WriteOptions } from "./writing/options.js";

/** A file that a format is asked to read, already unzipped. Read its contents once, in one of the three ways. */
export interface FormatFile {
  /** Its name, without folder or extension. */
  readonly name: string;
  bytes(): Promise<Uint8Array>;
  /** Decoded as the built-in formats decode text, heeding a byte-order mark and the `encoding` option. */
  text(): Promise<string>;
  chunks(): AsyncIterable<Uint8Array>;
  /** The file beside it that has another extension, if there is one. */
  sidecar(extension: string): Promise<FormatFile | null>;
}

/** The options of a call, and a way to give a warning that names the file. */
export type FormatContext<Options> = Options & { readonly warn: (code: string, message: string) => void };

/** A file format of your own. It needs `read`, `write` or both. */
export interface FormatDefinition {
  /** What the `format` option calls it. */
  readonly name: string;
  /** Such as `["xyz"]`, the usual one first. */
  readonly extensions: readonly string[];
  /** Whether a file that starts with these bytes is in this format. It settles an extension that is shared or unknown. */
  recognises?(head: Uint8Array): boolean;
  /** The names of the file's layers. Without it there is one, named as the file. */
  layers?(file: FormatFile): Promise<string[]>;
  /** Gives a frame, or yields several. `columns`, `bbox`, `schema`, `crs` and `backend` are applied afterwards. */
  read?(
    file: FormatFile,
    options: FormatContext<ReadOptions>,
  ): Promise<Frame<object>> | AsyncIterable<Frame<object>>;
  /** Yields the file's bytes, or its text. There is at least one frame, and all have the same columns. */
  write?(
    frames: AsyncIterable<Frame>,
    options: FormatContext<WriteOptions>,
  ): AsyncIterable<Uint8Array | string>;
}

const registered = new WeakSet<FormatDefinition>();

/** Teaches `read`, `readBatches` and `write` a format. Registering the same definition again is harmless. */
export function registerFormat(definition: FormatDefinition): void {
  at("registerFormat", () => {
    if (registered.has(definition)) return;
    const isWord = (value: unknown): boolean => isText(value) && /^\.?[\w+-]+$/.test(value);
    const checks = {
      name: mustBe("a word", isWord),
      extensions: mustBe(
        'an array such as ["xyz"]',
        (value) => Array.isArray(value) && value.length > 0 && value.every(isWord),
      ),
      recognises: callback,
      layers: callback,
      read: callback,
      write: callback,
    };
    checkEach(definition, checks);
    for (const member of ["name", "extensions"] as const) checks[member](member, definition[member]);
    if (!definition.read && !definition.write)
      throw badInput(`format ${quote(definition.name)} needs read or write.`);
    addFormat({
      name: definition.name.toLowerCase(),
      extensions: definition.extensions.map((extension) => extension.replace(".", "").toLowerCase()),
      options: ["encoding"],
      recognises: (head) => definition.recognises?.(head) ?? false,
      load: async () => moduleOf(definition),
    });
    registered.add(definition);
  });
}

function fileOf(input: Input, options: FormatOptions): FormatFile {
  return {
    name: input.stem,
    bytes: input.bytes,
    chunks: input.chunks,
    text: async () => decodeText(await input.bytes(), options),
    async sidecar(extension) {
      const other = await input.sidecar(extension.replace(/^\./, "").toLowerCase());
      return other && fileOf(other, options);
    },
  };
}

function moduleOf(definition: FormatDefinition): FormatModule {
  const { read, write, layers } = definition;
  const reader = read && {
    read: async (input: Input, options: FormatOptions): Promise<Features> => {
      const parts: Table[] = [];
      for await (const table of tables(input, options)) parts.push(table);
      return featuresOf(parts.length === 1 ? parts[0] : bindRows([...parts.entries()], {}));
    },
    async *readBatches(input: Input, options: FormatOptions): AsyncGenerator<Features> {
      for await (const table of tables(input, options)) yield featuresOf(table);
    },
  };
  async function* tables(input: Input, options: FormatOptions): AsyncGenerator<Table, void> {
    if (layers === undefined) chooseLayer([input.stem], options);
    const result: unknown = await definition.read?.(fileOf(input, options), options);
    const frames = Symbol.asyncIterator in Object(result) ? (result as AsyncIterable<unknown>) : [result];
    let count = 0;
    for await (const frame of frames) yield tableOf(frame, `result ${count++} of the format's read`);
    if (count === 0)
      throw badInput("the format's read gave no frame. For no rows, it must give an empty one.");
  }
  return {
    ...reader,
    layers: layers && ((input, options) => layers.call(definition, fileOf(input, options))),
    write:
      write &&
      (async ({ batches, template }, { file }, options) => {
        async function* frames(): AsyncGenerator<Frame, void> {
          let none = true;
          for await (const { columns, length } of batches) {
            none = false;
            yield new Frame({ ...template, columns, length });
          }
          if (none) yield new Frame(template);
        }
        for await (const chunk of write.call(definition, frames(), options)) {
          if (!isText(chunk) && !(chunk instanceof Uint8Array))
            throw badInput(`the format's write must yield bytes or text, not ${describeValue(chunk)}.`);
          await file.write(chunk);
        }
      }),
  };
}

function featuresOf(table: Table): Features {
  const columns = new Map<string, FeatureColumn>();
  for (const [name, column] of table.columns)
    columns.set(
      name,
      column instanceof GeometryColumn ? { crs: column.crs, shapeAt: (row) => column.shapeAt(row) } : column,
    );
  const metadata = writeMetadata(table, new Map([...table.columns].map(([name, { type }]) => [name, type])));
  return { length: table.length, columns, geometryName: geometryName(table), metadata };
}
