import { at } from "../../core/errors.js";
import type { Box } from "../../core/geometry/box.js";
import { ByteSource, bytesOf, damaged, viewOf } from "../columnar/bytes.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { type RandomAccess, rangeChunks } from "../storage/stored.js";
import { type Header, headerSize, PREAMBLE_BYTES, readHeader } from "./header.js";
import { searchTree, treeBytes } from "./packed-tree.js";

/** A size, a root offset, a table and its list of fields. */
const SMALLEST_FEATURE = 16;
const WINDOW_BYTES = 1 << 16;

/** Some features that lie in one buffer: each one's position in the file's order, and the offset of its size. */
export interface Records {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly rows: number[];
  readonly starts: number[];
}

function recordsIn(bytes: Uint8Array): Records {
  return { bytes: bytesOf(bytes), view: viewOf(bytes), rows: [], starts: [] };
}

/** The header, and the features that may meet `bbox`. */
export async function openRecords(
  input: Input,
  options: FormatOptions,
): Promise<{ header: Header; records: AsyncIterable<Records> }> {
  const { bbox } = options;
  const start = PREAMBLE_BYTES + headerSize(input.head);
  const parse = (bytes: Uint8Array): Header => {
    const header = at("the header", () => readHeader(bytes.subarray(PREAMBLE_BYTES), options));
    if (start + treeBytes(header) + header.count * SMALLEST_FEATURE > (input.size ?? Infinity))
      throw damaged(`the header counts ${header.count} features, which cannot fit in ${input.size} bytes.`);
    return header;
  };
  if (bbox === undefined || input.size === null) {
    const source = new ByteSource(input.chunks(), input.size);
    const header = parse(await source.read(start, "the header"));
    return { header, records: allRecords(source, header) };
  }
  const file = await input.randomAccess();
  const header = parse(await file.slice(0, start));
  if (header.nodeSize > 0) return { header, records: indexedRecords(file, start, header, bbox) };
  const source = new ByteSource(rangeChunks(file, 0, file.size), file.size);
  await source.skip(start, "the header");
  return { header, records: allRecords(source, header) };
}

async function* allRecords(source: ByteSource, header: Header): AsyncGenerator<Records, void> {
  await source.skip(treeBytes(header), "the index");
  let row = 0;
  while (await source.hold(1)) {
    await source.require(4, `feature ${row}`);
    await source.require(4 + viewOf(source.held).getUint32(0, true), `feature ${row}`);
    const records = recordsIn(source.held);
    const { length } = records.bytes;
    let start = 0;
    while (start + 4 <= length) {
      const end = start + 4 + records.view.getUint32(start, true);
      if (end > length) break;
      records.rows.push(row++);
      records.starts.push(start);
      start = end;
    }
    source.advance(start);
    yield records;
  }
  if (header.count > 0 && row !== header.count)
    throw damaged(
      `the header counts ${header.count} features, but there are ${row} by offset ${source.offset}.`,
    );
}

async function* indexedRecords(
  file: RandomAccess,
  tree: number,
  header: Header,
  box: Box,
): AsyncGenerator<Records, void> {
  const first = tree + treeBytes(header);
  let records = recordsIn(new Uint8Array(0));
  let windowStart = 0;
  let spanned = 0;
  const recordEnd = (start: number): number =>
    start < windowStart || start + 4 > windowStart + records.bytes.length
      ? Infinity
      : start + 4 + records.view.getUint32(start - windowStart, true);
  for await (const hits of searchTree(file, tree, header, box)) {
    for (const { row, offset } of hits) {
      const start = first + offset;
      if (recordEnd(start) > windowStart + records.bytes.length) {
        yield records;
        windowStart = start;
        records = recordsIn(
          await file.slice(start, Math.max(start + 4, Math.min(file.size, start + WINDOW_BYTES))),
        );
        if (recordEnd(start) > start + records.bytes.length)
          records = recordsIn(await file.slice(start, recordEnd(start)));
      }
      spanned += recordEnd(start) - start;
      if (spanned > file.size) throw damaged(`feature ${row}: the index leads to the same bytes many times.`);
      records.rows.push(row);
      records.starts.push(start - windowStart);
    }
  }
  yield records;
}
