import { parquetHeader } from "hyparquet/src/column.js";
import { located } from "../../core/errors.js";
import { damaged, viewOf } from "../columnar/bytes.js";
import { decoding, type Unpack } from "../columnar/codecs.js";
import type { Pass } from "../columnar/scan.js";
import { readRuns, readValues, repeatedBytes } from "./encodings.js";
import type { LeafType } from "./leaf-types.js";
import type { SchemaNode } from "./schema.js";

/** One leaf of one row group: two levels for each entry, and a value for each entry that is fully defined. */
export interface Leaf {
  readonly type: LeafType["type"];
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: readonly unknown[];
}

/** A column chunk, with where it starts in the file and how many entries it has. */
export interface Chunk {
  readonly bytes: Uint8Array;
  readonly offset: number;
  readonly count: number;
  readonly unpack: Unpack;
}

/** Two levels and a value. */
const ENTRY_BYTES = 10;

export function readLeaf(node: SchemaNode, type: LeafType, chunk: Chunk, pass: Pass): Leaf {
  pass.expand(Math.max(0, ENTRY_BYTES * chunk.count - chunk.bytes.length));
  const leaf = new LeafReader(node, type, chunk, pass);
  const reader = { view: viewOf(chunk.bytes), offset: 0 };
  while (leaf.done < chunk.count) {
    const start = reader.offset;
    try {
      decoding("it", () => {
        const header = parquetHeader(reader);
        const end = reader.offset + header.compressed_page_size;
        if (!(end >= reader.offset && end <= chunk.bytes.length))
          throw damaged("it runs past the end of its column.");
        leaf.addPage(header, chunk.bytes.subarray(reader.offset, end));
        reader.offset = end;
      });
    } catch (error) {
      throw located(`the page at offset ${chunk.offset + start}`, error);
    }
  }
  return {
    type: type.type,
    repetitions: leaf.repetitions,
    definitions: leaf.definitions,
    values: leaf.values,
  };
}

class LeafReader {
  done = 0;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: unknown[] = [];
  private readonly dictionary: unknown[] = [];

  constructor(
    private readonly node: SchemaNode,
    private readonly type: LeafType,
    private readonly chunk: Chunk,
    private readonly pass: Pass,
  ) {
    this.repetitions = new Uint8Array(chunk.count);
    this.definitions = new Uint8Array(chunk.count);
  }

  addPage(header: ReturnType<typeof parquetHeader>, packed: Uint8Array): void {
    const { dictionary_page_header: entries, data_page_header: first, data_page_header_v2: second } = header;
    const size = header.uncompressed_page_size;
    if (header.type === "DICTIONARY_PAGE" && entries) {
      this.convert(
        readValues(this.unpacked(packed, size), "PLAIN", entries.num_values, this.node.element),
        this.dictionary,
      );
    } else if (header.type === "DATA_PAGE" && first) {
      let page = this.unpacked(packed, size);
      const [repetitions, definitions] = [this.node.repetition, this.node.definition].map((most) => {
        if (most === 0) return page.subarray(0, 0);
        const end = 4 + viewOf(page).getUint32(0, true);
        const levels = page.subarray(4, end);
        page = page.subarray(end);
        return levels;
      });
      this.addValues(page, first.encoding, this.addLevels(repetitions, definitions, first.num_values));
    } else if (header.type === "DATA_PAGE_V2" && second) {
      const middle = second.repetition_levels_byte_length;
      const end = middle + second.definition_levels_byte_length;
      const count = this.addLevels(
        packed.subarray(0, middle),
        packed.subarray(middle, end),
        second.num_values,
      );
      const page =
        second.is_compressed === false
          ? packed.subarray(end)
          : this.unpacked(packed.subarray(end), size - end);
      this.addValues(page, second.encoding, count);
    } else if (header.type !== "INDEX_PAGE") throw damaged("it is of no known kind.");
  }

  private unpacked(packed: Uint8Array, size: number): Uint8Array {
    if (!(size >= 0)) throw damaged(`its size is ${size}.`);
    this.pass.expand(Math.max(0, size - packed.length));
    return this.chunk.unpack(packed, size);
  }

  /** Gives the number of entries that have a value. */
  private addLevels(repetitions: Uint8Array, definitions: Uint8Array, count: number): number {
    const { node, done } = this;
    if (!(count >= 0 && done + count <= this.chunk.count))
      throw damaged(`it counts ${count} values, more than its column has left.`);
    const levels = this.definitions.subarray(done, (this.done += count));
    readRuns(repetitions, 32 - Math.clz32(node.repetition), this.repetitions.subarray(done, this.done));
    readRuns(definitions, 32 - Math.clz32(node.definition), levels);
    let defined = 0;
    for (let i = 0; i < count; i++) {
      if (levels[i] > node.definition || this.repetitions[done + i] > node.repetition)
        throw damaged("it nests deeper than the schema.");
      if (levels[i] === node.definition) defined++;
    }
    return defined;
  }

  private addValues(page: Uint8Array, encoding: string, count: number): void {
    const { dictionary, values } = this;
    if (encoding === "DELTA_BYTE_ARRAY") this.pass.expand(repeatedBytes(page, count));
    if (!encoding.endsWith("_DICTIONARY"))
      return this.convert(readValues(page, encoding, count, this.node.element), values);
    const codes = new Uint32Array(count);
    if (count > 0) readRuns(page.subarray(1), viewOf(page).getUint8(0), codes);
    for (const code of codes) {
      if (code >= dictionary.length)
        throw damaged(`it refers to entry ${code} of a dictionary of ${dictionary.length}.`);
      // Each row gets its own copy of bytes.
      if (this.type.type === "bytes") this.pass.expand((dictionary[code] as Uint8Array).length);
      values.push(dictionary[code]);
    }
  }

  private convert(stored: ArrayLike<unknown>, into: unknown[]): void {
    const { convert } = this.type;
    for (let i = 0; i < stored.length; i++) into.push(convert(stored[i] as never));
  }
}
