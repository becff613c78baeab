import { Inflate } from "fflate";
import { badInput, type GeoframeError, quote, unsupported } from "../../core/errors.js";
import { decodeDos } from "../text/dos-code-pages.js";
import { tooLargeUnzipped } from "./compression.js";
import { type Chunks, type RandomAccess, rangeChunks, type Stored } from "./stored.js";

// fflate's own reader needs the whole archive in memory and checks no checksum, so only its inflater is used.

interface Entry {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly zippedSize: number;
  readonly offset: number;
}

const [LOCAL_HEADER, DIRECTORY_ENTRY, END, END_64_LOCATOR] = [0x04034b50, 0x02014b50, 0x06054b50, 0x07064b50];
const [END_BYTES, LOCATOR_BYTES, LONGEST_COMMENT] = [22, 20, 0xffff];
const [STORE, DEFLATE] = [0, 8];
const IN_ZIP64 = 0xffffffff;
/** Deflate expands by up to 1032 times, so this bounds what one step can allocate. */
const INFLATE_STEP_BYTES = 1 << 15;

/** The files in a zip. Those that are read may unzip to `limit` bytes between them. */
export async function zipMembers(file: RandomAccess, limit: number): Promise<Stored[]> {
  const charged = new Set<Entry>();
  let total = 0;
  return (await directory(file))
    .filter(({ name }) => !name.endsWith("/"))
    .map((entry) => ({
      name: entry.name,
      size: entry.size,
      repeatable: true,
      async *chunks() {
        if (!charged.has(entry)) total += entry.size;
        charged.add(entry);
        if (total > limit) throw tooLargeUnzipped(limit);
        yield* checked(entry, contents(file, entry));
      },
    }));
}

function damaged(what: string, options?: ErrorOptions): GeoframeError {
  return badInput(`the zip is damaged or cut short: ${what}. Get a new copy.`, options);
}

async function view(file: RandomAccess, start: number, length: number): Promise<DataView> {
  if (start + length > file.size) throw damaged(`it refers to offset ${start + length}, past its end`);
  const bytes = await file.slice(start, start + length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

async function directoryPlace(file: RandomAccess): Promise<{ count: number; size: number; offset: number }> {
  const length = Math.min(file.size, LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT);
  const tail = await view(file, file.size - length, length);
  let at = length - END_BYTES;
  while (at >= 0 && tail.getUint32(at, true) !== END) at--;
  if (at < 0) throw damaged(`it ends at offset ${file.size} with no list of contents`);
  if (at < LOCATOR_BYTES || tail.getUint32(at - LOCATOR_BYTES, true) !== END_64_LOCATOR) {
    const [size, offset] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
    return { count: tail.getUint16(at + 10, true), size, offset };
  }
  const end = await view(file, Number(tail.getBigUint64(at - LOCATOR_BYTES + 8, true)), 56);
  const [count, size, offset] = [32, 40, 48].map((field) => Number(end.getBigUint64(field, true)));
  return { count, size, offset };
}

async function directory(file: RandomAccess): Promise<Entry[]> {
  const { count, size, offset } = await directoryPlace(file);
  const list = await view(file, offset, size);
  const entries: Entry[] = [];
  for (let at = 0; at < size || entries.length < count;) {
    const broken = (): GeoframeError => damaged(`its list of contents breaks off at offset ${offset + at}`);
    if (at + 46 > size || list.getUint32(at, true) !== DIRECTORY_ENTRY) throw broken();
    const extra = at + 46 + list.getUint16(at + 28, true);
    const extraEnd = extra + list.getUint16(at + 30, true);
    if (extraEnd > size) throw broken();
    const long = zip64Values(list, extra, extraEnd);
    const [unzipped, zippedSize, start] = [24, 20, 42]
      .map((field) => list.getUint32(at + field, true))
      .map((value) => (value === IN_ZIP64 ? (long.shift() ?? value) : value));
    entries.push({
      name: entryName(new Uint8Array(list.buffer, list.byteOffset + at + 46, extra - at - 46)),
      flags: list.getUint16(at + 8, true),
      method: list.getUint16(at + 10, true),
      checksum: list.getInt32(at + 16, true),
      size: unzipped,
      zippedSize,
      offset: start,
    });
    at = extraEnd + list.getUint16(at + 32, true);
  }
  return entries;
}

function zip64Values(list: DataView, start: number, end: number): number[] {
  for (let at = start; at + 4 <= end; at += 4 + list.getUint16(at + 2, true)) {
    if (list.getUint16(at, true) !== 1) continue;
    const length = Math.floor(Math.min(list.getUint16(at + 2, true), end - at - 4) / 8);
    return Array.from({ length }, (_, i) => Number(list.getBigUint64(at + 4 + 8 * i, true)));
  }
  return [];
}

/** Names are in code page 437, but many programs write UTF-8 without setting the flag that says so, and some write backslashes. */
function entryName(bytes: Uint8Array): string {
  const utf8 = new TextDecoder().decode(bytes);
  const name = utf8.includes("\ufffd") ? decodeDos(bytes, 437) : utf8;
  return name.replaceAll("\\", "/").normalize();
}

async function* contents(file: RandomAccess, entry: Entry): Chunks {
  const { name, flags, method, offset, zippedSize } = entry;
  if (flags & 1) throw unsupported(`${quote(name)} needs a password. Unzip it first.`);
  if (method !== STORE && method !== DEFLATE)
    throw unsupported(`${quote(name)} is compressed by method ${method}, not Deflate. Unzip it first.`);
  const header = await view(file, offset, 30);
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (header.getUint32(0, true) !== LOCAL_HEADER || start + zippedSize > file.size)
    throw damaged(`${quote(name)} is not at offset ${offset}`);
  const zipped = rangeChunks(file, start, start + zippedSize);
  if (method === STORE) return yield* zipped;
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => void ready.push(chunk));
  let done = 0;
  for await (const chunk of zipped) {
    for (let at = 0; at < chunk.length; at += INFLATE_STEP_BYTES) {
      const step = chunk.subarray(at, at + INFLATE_STEP_BYTES);
      try {
        inflate.push(step, (done += step.length) === zippedSize);
      } catch (error) {
        throw damaged(`${quote(name)} does not unzip near offset ${start + done}`, { cause: error });
      }
      yield* ready.splice(0);
    }
  }
}

async function* checked({ name, size, checksum, offset }: Entry, chunks: Chunks): Chunks {
  let [length, crc] = [0, 0];
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > size) break;
    crc = crc32(chunk, crc);
    if (length === size && crc !== checksum) break;
    yield chunk;
  }
  if (length !== size || crc !== checksum)
    throw damaged(`${quote(name)}, at offset ${offset}, does not match its size and checksum`);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}
