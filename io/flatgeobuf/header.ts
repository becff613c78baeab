import * as t from "io-ts";
import type { Crs } from "../../core/crs/crs.js";
import { badInput, unsupported } from "../../core/errors.js";
import type { Box } from "../../core/geometry/box.js";
import { type Dimensions, dimensionsWith, hasM, hasZ } from "../../core/geometry/shape.js";
import { ByteSink, damaged, viewOf } from "../columnar/bytes.js";
import { declaredCrs } from "../columnar/declared-crs.js";
import { addSizedMessage, integer, type Slots } from "../flatbuffers/builder.js";
import { FlatTable } from "../flatbuffers/table.js";
import { METADATA_KEY } from "../metadata.js";
import type { FormatOptions } from "../options.js";

const MAGIC = Uint8Array.of(0x66, 0x67, 0x62, 3, 0x66, 0x67, 0x62, 0);
/** The magic bytes and the header's size. */
export const PREAMBLE_BYTES = 12;
export const DEFAULT_NODE_SIZE = 16;

/** A column, with its type's place in the specification's `ColumnType`. */
export interface Field {
  readonly name: string;
  readonly type: number;
}

export interface Header {
  readonly name: string;
  /** The WKB code of every feature's geometry, or 0 where each states its own. */
  readonly geometryType: number;
  readonly dimensions: Dimensions;
  readonly fields: readonly Field[];
  /** 0 when it is not known. */
  readonly count: number;
  /** The children of each node of the index, or 0 when there is none. */
  readonly nodeSize: number;
  readonly crs: Crs | null;
  readonly metadata: string | undefined;
}

/** The size of the header, from the first bytes of the file. */
export function headerSize(head: Uint8Array): number {
  if (![0, 1, 2, 4, 5, 6].every((i) => head[i] === MAGIC[i]))
    throw badInput("offset 0: it does not start as a FlatGeobuf file does. Check its format.");
  if (head[3] !== MAGIC[3])
    throw unsupported(`it is FlatGeobuf version ${head[3]}. Convert it to version 3.`);
  if (head.length < PREAMBLE_BYTES)
    throw damaged(`the file ends at offset ${head.length}, before its header.`);
  return viewOf(head).getUint32(MAGIC.length, true);
}

export function readHeader(bytes: Uint8Array, options: FormatOptions): Header {
  const header = FlatTable.root(viewOf(bytes));
  const count = header.uint64(8);
  const nodeSize = count === 0 ? 0 : header.uint16(9, DEFAULT_NODE_SIZE);
  if (nodeSize === 1) throw damaged("the index has nodes of one child.");
  if (header.uint8(5) || header.uint8(6))
    options.warn("lost-data", "its vertices have times (t or tm), which were left out.");
  const system = header.table(10);
  const code = system && (system.int32(1) || system.text(5));
  return {
    name: header.text(0),
    geometryType: header.uint8(2),
    dimensions: dimensionsWith(header.uint8(3) !== 0, header.uint8(4) !== 0),
    fields: header.tables(7).map((column) => ({ name: column.text(0), type: column.uint8(1) })),
    count,
    nodeSize,
    crs:
      system && declaredCrs([code ? `${system.text(0) || "EPSG"}:${code}` : null, system.text(4)], options),
    metadata: ownMetadata(header.text(13)),
  };
}

/** The field is free-form. GDAL keeps a JSON object of strings there, and so do we. */
function ownMetadata(text: string): string | undefined {
  try {
    const members: unknown = JSON.parse(text);
    return t.type({ [METADATA_KEY]: t.string }).is(members) ? members[METADATA_KEY] : undefined;
  } catch {
    return undefined;
  }
}

/** All that comes before the index. */
export function writeHeader(header: Header, box: Box | null): Uint8Array {
  const sink = new ByteSink();
  sink.add(MAGIC);
  addSizedMessage(sink, [
    header.name,
    box ? Float64Array.of(box.xmin, box.ymin, box.xmax, box.ymax) : undefined,
    integer(1, header.geometryType),
    integer(1, Number(hasZ(header.dimensions))),
    integer(1, Number(hasM(header.dimensions))),
    undefined,
    undefined,
    header.fields.map(({ name, type }) => [name, integer(1, type)]),
    integer(8, header.count),
    integer(2, header.nodeSize),
    header.crs ? { table: crsSlots(header.crs) } : undefined,
    undefined,
    undefined,
    JSON.stringify({ [METADATA_KEY]: header.metadata }),
  ]);
  return sink.take();
}

function crsSlots({ epsg, id, name, wkt }: Crs): Slots {
  const [, authority, code] = /^(\w+):(\d{1,9})$/.exec(epsg === null ? (id ?? "") : `EPSG:${epsg}`) ?? [];
  return [authority, integer(4, Number(code ?? 0)), name, undefined, wkt];
}
