import { badInput, describeValue } from "../../core/errors.js";
import type { Features } from "../../core/frame/features.js";
import { Frame } from "../../core/frame/frame.js";
import { bitAt, bitmapOf } from "../../core/geometry/bitmap.js";
import { warn } from "../../core/warnings.js";
import { Assembler } from "../assemble.js";
import { bytesOf } from "../columnar/bytes.js";
import { joinParts, type Part, Pass } from "../columnar/scan.js";
import { formatOptions } from "../options.js";
import { rangeAccess } from "../input.js";
import {
  type ArrowArray,
  bufferRoles,
  type Dictionary,
  emptyArray,
  hasValidity,
  storedType,
} from "./array.js";
import { ColumnReader } from "./columns.js";
import type { FromArrowOptions } from "./interop.js";
import { scanIpc } from "./reader.js";
import { type ArrowType, type Field, typeName } from "./schema.js";
import { type Decoding, dictionaryOf, valuesField } from "./vectors.js";

// apache-arrow and Flechette hold the same things. Where their names differ, apache-arrow's is given first.

interface TheirType {
  readonly typeId: number;
  readonly children?: readonly TheirField[] | null;
  readonly dictionary?: TheirType;
  readonly indices?: TheirType;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly signed?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly listSize?: number;
  readonly byteWidth?: number;
  readonly stride?: number;
  readonly mode?: number;
  readonly typeIds?: ArrayLike<number>;
}

interface TheirField {
  readonly name: string;
  readonly type: TheirType;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

interface TheirChunk {
  readonly length: number;
  readonly nullCount: number;
  /** How many bits a slice is into its bitmaps. */
  readonly offset?: number;
  readonly nullBitmap?: Uint8Array;
  readonly validity?: Uint8Array;
  readonly valueOffsets?: ArrayBufferView;
  readonly offsets?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly data?: readonly Uint8Array[];
  readonly values?: ArrayBufferView;
  readonly sizes?: ArrayBufferView;
  readonly typeIds?: ArrayBufferView;
  readonly children?: readonly TheirChunk[];
  readonly dictionary?: TheirColumn;
}

interface TheirColumn {
  readonly data: readonly TheirChunk[];
}

interface TheirTable {
  readonly schema: {
    readonly fields: readonly TheirField[];
    readonly metadata?: ReadonlyMap<string, string> | null;
  };
  readonly numRows: number;
  getChildAt(index: number): TheirColumn;
}

const NO_BYTES = new Uint8Array(0);

export async function fromTable(source: unknown, given: FromArrowOptions): Promise<Frame> {
  const told = new Set<string>();
  const options = formatOptions(given, (code, message) => {
    if (!told.has(message)) warn(code, `fromArrow: ${message}`);
    told.add(message);
  });
  const bytes =
    source instanceof ArrayBuffer
      ? new Uint8Array(source)
      : ArrayBuffer.isView(source)
        ? bytesOf(source)
        : null;
  if (
    bytes === null &&
    (typeof Object(source).getChildAt !== "function" || !Array.isArray(Object(source).schema?.fields))
  )
    throw badInput(
      `expected a table of apache-arrow or Flechette, or IPC bytes, not ${describeValue(source)}.`,
    );
  // A table is already in memory, so there is no growth to guard against.
  const features = bytes
    ? await ipcFeatures(bytes, new Pass(options))
    : tableFeatures(source as TheirTable, new Pass({ ...options, maxUnzippedBytes: Infinity }));
  return new Frame(new Assembler(options).table(features));
}

async function ipcFeatures(bytes: Uint8Array, pass: Pass): Promise<Features> {
  const input = {
    head: bytes,
    size: bytes.length,
    async *chunks() {
      yield bytes;
    },
    randomAccess: async () => rangeAccess(bytes),
  };
  const parts: Part[] = [];
  for await (const part of scanIpc(input, pass, true)) parts.push(part);
  return joinParts(parts);
}

/** A column at a time, since each may be divided into chunks in its own way. */
function tableFeatures(table: TheirTable, pass: Pass): Features {
  const fields = table.schema.fields.map(fieldOf);
  const reader = new ColumnReader({ fields, metadata: table.schema.metadata ?? new Map() }, pass, true);
  const columns = fields.flatMap((field, i) => {
    const dictionaries = new Map<TheirColumn, Dictionary>();
    const arrays = table
      .getChildAt(i)
      .data.map((chunk) => arrayOf(field, chunk, dictionaries, reader.decoding(field)));
    let start = 0;
    const parts = (arrays.length > 0 ? arrays : [emptyArray(field)]).map((array) =>
      reader.part([field], array.length, (start += array.length) - array.length, () => array),
    );
    return [...joinParts(parts).columns];
  });
  return {
    length: table.numRows,
    columns: new Map(columns),
    geometryName: reader.geometryName,
    metadata: reader.metadata,
  };
}

function fieldOf({ name, type, metadata }: TheirField): Field {
  const values = type.dictionary ?? type;
  return {
    name,
    type: typeOf(values),
    children: (values.children ?? []).map(fieldOf),
    nullable: true,
    metadata: metadata ?? new Map(),
    dictionary: type.indices && { id: 0, index: typeOf(type.indices) },
  };
}

function typeOf(type: TheirType): ArrowType {
  const { bitWidth, precision, scale, unit, typeIds } = type;
  return {
    name: typeName(type.typeId),
    bitWidth,
    precision,
    scale,
    unit,
    signed: type.isSigned ?? type.signed,
    size: type.listSize ?? type.byteWidth ?? type.stride,
    dense: type.mode === 1,
    typeIds: typeIds && Array.from(typeIds),
  };
}

function arrayOf(
  field: Field,
  chunk: TheirChunk,
  dictionaries: Map<TheirColumn, Dictionary>,
  decoding: Decoding,
): ArrowArray {
  const { length, offset = 0, dictionary } = chunk;
  const type = storedType(field);
  const shifted = (bits: Uint8Array): Uint8Array =>
    offset === 0 ? bits : bitmapOf(length, (row) => bitAt(bits, offset + row));
  const buffers = {
    values: type.name === "Bool" ? shifted(chunk.values as Uint8Array) : chunk.values,
    offsets: chunk.valueOffsets ?? chunk.offsets,
    sizes: chunk.sizes ?? chunk.values,
    typeIds: chunk.typeIds,
  };
  if (dictionary && !dictionaries.has(dictionary)) {
    const arrays = dictionary.data.map((values) =>
      arrayOf(valuesField(field), values, dictionaries, decoding),
    );
    dictionaries.set(dictionary, dictionaryOf(field, arrays, decoding));
  }
  const children = field.dictionary ? [] : (chunk.children ?? []);
  return {
    length,
    validity:
      hasValidity(type) && chunk.nullCount > 0
        ? shifted(chunk.nullBitmap ?? chunk.validity ?? NO_BYTES)
        : null,
    buffers: [
      ...bufferRoles(type).map((role) => buffers[role] ?? NO_BYTES),
      ...(chunk.variadicBuffers ?? chunk.data ?? []),
    ],
    children: children.map((child, i) => arrayOf(field.children[i], child, dictionaries, decoding)),
    dictionary: dictionary && dictionaries.get(dictionary),
  };
}
