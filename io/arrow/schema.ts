import { GeoframeError, unsupported } from "../../core/errors.js";
import { MAX_NESTING } from "../../core/geometry/shape.js";
import { damaged } from "../columnar/bytes.js";
import { integer, type Slots } from "../flatbuffers/builder.js";
import type { FlatTable } from "../flatbuffers/table.js";

/** In the order of the specification's `Type` union, which starts at 1. */
// prettier-ignore
const TYPE_NAMES = [
  "Null", "Int", "Float", "Binary", "Utf8", "Bool", "Decimal", "Date", "Time", "Timestamp", "Interval", "List",
  "Struct", "Union", "FixedSizeBinary", "FixedSizeList", "Map", "Duration", "LargeBinary", "LargeUtf8",
  "LargeList", "RunEndEncoded", "BinaryView", "Utf8View", "ListView", "LargeListView",
] as const;

export const EXTENSION_NAME = "ARROW:extension:name";
export const EXTENSION_METADATA = "ARROW:extension:metadata";

/** A type, with those of the parameters that it has. Units and precisions are the specification's codes. */
export interface ArrowType {
  readonly name: (typeof TYPE_NAMES)[number];
  readonly bitWidth?: number;
  readonly signed?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  /** The bytes or items in each value of a fixed size. */
  readonly size?: number;
  readonly dense?: boolean;
  readonly typeIds?: readonly number[];
}

export interface Field {
  readonly name: string;
  /** With a dictionary, this and `children` describe its values. */
  readonly type: ArrowType;
  readonly children: readonly Field[];
  readonly nullable: boolean;
  readonly metadata: ReadonlyMap<string, string>;
  readonly dictionary?: { readonly id: number; readonly index: ArrowType };
}

export interface Schema {
  readonly fields: readonly Field[];
  readonly metadata: ReadonlyMap<string, string>;
}

export function typeName(id: number): ArrowType["name"] {
  const name: ArrowType["name"] | undefined = TYPE_NAMES[id - 1];
  if (name === undefined)
    throw unsupported(`Arrow type ${id} is not known. Cast that column to another type.`);
  return name;
}

export function readSchema(schema: FlatTable): Schema {
  if (schema.uint16(0) !== 0)
    throw unsupported("it is big-endian Arrow. Convert it on a little-endian machine.");
  // Fields may refer to the same bytes, so a small message could otherwise stand for an endless schema.
  let unspent = 16 * schema.messageSize;
  const spent = (text: string): string => {
    unspent -= 32 + text.length;
    if (unspent < 0) throw damaged("the schema has more fields than its size allows.");
    return text;
  };
  const metadataOf = (pairs: FlatTable[]): Map<string, string> =>
    new Map(pairs.map((pair) => [spent(pair.text(0)), spent(pair.text(1))]));

  function fieldOf(field: FlatTable, depth: number): Field {
    if (depth > MAX_NESTING)
      throw new GeoframeError("limit", `its types nest over ${MAX_NESTING} deep. Flatten them first.`);
    const dictionary = field.table(4);
    const index = dictionary?.table(1);
    return {
      name: spent(field.text(0)),
      nullable: field.uint8(1) !== 0,
      type: typeOf(typeName(field.uint8(2)), field.table(3)),
      children: field.tables(5).map((child) => fieldOf(child, depth + 1)),
      metadata: metadataOf(field.tables(6)),
      dictionary: dictionary
        ? {
            id: dictionary.uint64(0),
            index: index ? typeOf("Int", index) : { name: "Int", bitWidth: 32, signed: true },
          }
        : undefined,
    };
  }
  return {
    fields: schema.tables(1).map((field) => fieldOf(field, 0)),
    metadata: metadataOf(schema.tables(2)),
  };
}

function typeOf(name: ArrowType["name"], table: FlatTable | null): ArrowType {
  if (table === null) return { name };
  switch (name) {
    case "Int":
      return { name, bitWidth: table.int32(0), signed: table.uint8(1) !== 0 };
    case "Float":
      return { name, precision: table.uint16(0) };
    case "Decimal":
      return { name, scale: table.int32(1), bitWidth: table.int32(2, 128) };
    case "Date":
    case "Time":
    case "Duration":
      return { name, unit: table.uint16(0, 1) };
    case "Timestamp":
    case "Interval":
      return { name, unit: table.uint16(0) };
    case "FixedSizeBinary":
    case "FixedSizeList":
      return { name, size: table.int32(0) };
    case "Union": {
      const { start, count } = table.vector(1, 4);
      const typeIds = Array.from({ length: Math.min(count, 128) }, (_, i) =>
        table.view.getInt32(start + 4 * i, true),
      );
      return { name, dense: table.uint16(0) === 1, typeIds: count > 0 ? typeIds : undefined };
    }
    default:
      return { name };
  }
}

/** For the types that geoframe writes. */
export function schemaSlots({ fields, metadata }: Schema): Slots {
  return [undefined, fields.map(fieldSlots), [...metadata]];
}

function fieldSlots({ name, nullable, type, children, metadata }: Field): Slots {
  const id = TYPE_NAMES.indexOf(type.name) + 1;
  return [
    name,
    integer(1, Number(nullable)),
    integer(1, id),
    { table: typeSlots(type) },
    undefined,
    children.map(fieldSlots),
    [...metadata],
  ];
}

function typeSlots({ name, bitWidth = 0, signed, precision = 0, unit = 0, size = 0 }: ArrowType): Slots {
  if (name === "Int") return [integer(4, bitWidth), integer(1, Number(signed))];
  if (name === "Float") return [integer(2, precision)];
  if (name === "Timestamp") return [integer(2, unit), "UTC"];
  return name === "FixedSizeList" ? [integer(4, size)] : [];
}
