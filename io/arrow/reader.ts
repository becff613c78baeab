import { located } from "../../core/errors.js";
import { ByteSource, damaged } from "../columnar/bytes.js";
import type { Part, Pass } from "../columnar/scan.js";
import type { Input } from "../input.js";
import { type Dictionary, emptyArray } from "./array.js";
import { ColumnReader } from "./columns.js";
import {
  DICTIONARY,
  fileMessages,
  isArrowFile,
  type Message,
  RECORDS,
  SCHEMA,
  streamMessages,
} from "./messages.js";
import { openBatch } from "./record-batch.js";
import { type Field, readSchema } from "./schema.js";
import { dictionaryOf, valuesField } from "./vectors.js";

export type IpcInput = Pick<Input, "head" | "size" | "chunks" | "randomAccess">;

/** Reads an IPC file or stream. `share` allows the parts to keep the input's memory. */
export async function* scanIpc(input: IpcInput, pass: Pass, share: boolean): AsyncGenerator<Part, void> {
  let table: IpcTable | undefined;
  const onUnmarkedEnd = (): void => {
    const cause = "the stream stops with no end mark";
    // We always write the mark.
    if (table?.reader.metadata !== undefined) throw damaged(`${cause}, after ${table.rows} rows.`);
    pass.options.warn("unmarked-end", `${cause}, so it may have been cut short.`);
  };
  const messages = isArrowFile(input.head)
    ? fileMessages(await input.randomAccess())
    : streamMessages(new ByteSource(input.chunks(), input.size), onUnmarkedEnd);
  let batches = 0;
  for await (const message of messages) {
    try {
      if (message.kind === SCHEMA && table === undefined)
        table = new IpcTable(new ColumnReader(readSchema(message.header), pass, share), pass);
      else if (message.kind === DICTIONARY && table) await table.addDictionary(message);
      else if (message.kind === RECORDS && table) {
        batches++;
        yield await table.part(message);
      } else throw damaged("it is out of place.");
    } catch (error) {
      throw located(`the message at offset ${message.offset}`, error);
    }
  }
  if (table === undefined) throw damaged("it has no schema.");
  if (batches === 0) yield table.reader.part(table.reader.schema.fields, 0, 0, emptyArray);
}

class IpcTable {
  rows = 0;
  private readonly dictionaries = new Map<number, Dictionary>();
  /** The fields of the wanted columns that have a dictionary, by its id. */
  private readonly coded = new Map<number, { field: Field; column: Field }>();

  constructor(
    readonly reader: ColumnReader,
    private readonly pass: Pass,
  ) {
    const visit = (field: Field, column: Field): void => {
      if (field.dictionary) this.coded.set(field.dictionary.id, { field, column });
      for (const child of field.children) visit(child, column);
    };
    for (const column of reader.schema.fields) if (reader.wants(column)) visit(column, column);
  }

  async addDictionary(message: Message): Promise<void> {
    const { header } = message;
    const [id, batch, isDelta] = [header.uint64(0), header.table(1), header.uint8(2) !== 0];
    const user = this.coded.get(id);
    if (user === undefined) return;
    if (batch === null) throw damaged("a dictionary has no values.");
    const { nextArray } = await openBatch(batch, message, this.dictionaries, this.pass);
    const added = dictionaryOf(
      user.field,
      [nextArray(valuesField(user.field), true)],
      this.reader.decoding(user.column),
    );
    const earlier = isDelta ? this.dictionaries.get(id) : undefined;
    if (earlier === undefined) this.dictionaries.set(id, added);
    else for (const value of added.values) (earlier.values as unknown[]).push(value);
  }

  async part(message: Message): Promise<Part> {
    const { reader, pass } = this;
    const { length, nextArray } = await openBatch(message.header, message, this.dictionaries, pass);
    if (message.body.length === 0) pass.expand(length);
    this.rows += length;
    return reader.part(reader.schema.fields, length, this.rows - length, (field) =>
      nextArray(field, reader.wants(field)),
    );
  }
}
