import { at, badInput, unsupported } from "../../core/errors.js";
import { ByteSource, damaged, viewOf } from "../columnar/bytes.js";
import { FlatTable } from "../flatbuffers/table.js";
import type { RandomAccess } from "../storage/stored.js";

export const FILE_MAGIC = "ARROW1";
export const CONTINUATION = 0xffff_ffff;
/** The specification's codes for a message's kind, and for its versions 4 and 5. */
export const [SCHEMA, DICTIONARY, RECORDS] = [1, 2, 3];
export const [V4, V5] = [3, 4];
const BLOCK_BYTES = 24;
const TRAILER_BYTES = 4 + FILE_MAGIC.length;

export interface Message {
  readonly kind: number;
  readonly version: number;
  readonly header: FlatTable;
  readonly body: Uint8Array;
  readonly offset: number;
}

export function isArrowFile(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, FILE_MAGIC.length)) === FILE_MAGIC;
}

/** The next message, or `null` for the mark that ends a stream. */
async function nextMessage(source: ByteSource): Promise<Message | null> {
  const { offset } = source;
  const word = async (): Promise<number> => viewOf(await source.read(4, "a message")).getUint32(0, true);
  const first = await word();
  const size = first === CONTINUATION ? await word() : first;
  if (size === 0) return null;
  const bytes = await source.read(size, "a message");
  const { bodySize, ...message } = at(`the message at offset ${offset}`, () => {
    const root = FlatTable.root(viewOf(bytes));
    const [version, header] = [root.uint16(0), root.table(2)];
    if (header === null) throw damaged("it has no header.");
    if (version < V4) throw unsupported("it is from before Arrow 0.8. Write it again with a newer release.");
    return { kind: root.uint8(1), version, header, bodySize: root.uint64(3), offset };
  });
  return { ...message, body: await source.read(bodySize, "a message's body") };
}

/** `onUnmarkedEnd` is called if the stream just stops, as the specification allows. */
export async function* streamMessages(
  source: ByteSource,
  onUnmarkedEnd: () => void,
): AsyncGenerator<Message, void> {
  if ((await source.hold(4)) && String.fromCharCode(...source.held.subarray(0, 4)) === "FEA1")
    throw unsupported("it is Feather version 1. Write it again as version 2.");
  while (await source.hold(1)) {
    const message = await nextMessage(source);
    if (message !== null) yield message;
    else if (await source.hold(1))
      throw badInput(`more follows the stream's end, at offset ${source.offset}. Give one stream at a time.`);
    else return;
  }
  onUnmarkedEnd();
}

/** A file is read by its footer, as some writers leave the schema out of the stream before it. */
export async function* fileMessages(file: RandomAccess): AsyncGenerator<Message, void> {
  const footerEnd = file.size - TRAILER_BYTES;
  const trailer = await file.slice(footerEnd, file.size);
  if (!isArrowFile(trailer.subarray(4))) throw damaged(`there is no Arrow footer at offset ${footerEnd}.`);
  const offset = footerEnd - viewOf(trailer).getUint32(0, true);
  const footer = FlatTable.root(viewOf(await file.slice(offset, footerEnd)));
  const header = footer.table(1);
  if (header === null) throw damaged(`the footer at offset ${offset} has no schema.`);
  yield { kind: SCHEMA, version: V5, header, body: new Uint8Array(0), offset };
  const { view } = footer;
  let spanned = 0;
  for (const [slot, kind] of [
    [2, DICTIONARY],
    [3, RECORDS],
  ]) {
    const { start, count } = footer.vector(slot, BLOCK_BYTES);
    for (let entry = start; entry < start + count * BLOCK_BYTES; entry += BLOCK_BYTES) {
      const from = Number(view.getBigUint64(entry, true));
      const size = view.getUint32(entry + 8, true) + Number(view.getBigUint64(entry + 16, true));
      if ((spanned += size) > file.size)
        throw damaged(`the footer lists more than the file's ${file.size} bytes.`);
      const message = await nextMessage(sourceOf(await file.slice(from, from + size), from));
      if (message?.kind !== kind)
        throw damaged(`the footer lists a batch at offset ${from}, where there is none.`);
      yield message;
    }
  }
}

/** Bytes that are already in memory, and lie at `offset` in their file. */
export function sourceOf(bytes: Uint8Array, offset = 0): ByteSource {
  async function* chunks(): AsyncGenerator<Uint8Array, void> {
    yield bytes;
  }
  return Object.assign(new ByteSource(chunks(), offset + bytes.length), { offset });
}
