import type { Dimensions, GeoArrowArray } from "geoframe/core";

/** The types that GeoArrow stores as nested lists of vertices. */
export type NativeType = GeoArrowArray["type"];

/** Arrow's bitmap: a set bit, least significant first, for each row that is not null. `null` when none is. */
export type Validity = Uint8Array | null;

/** Geometries of one type and one set of dimensions: `geoarrow.point` to `geoarrow.multipolygon`. */
export interface NativeArray extends GeoArrowArray {
  readonly layout: "native";
}

/** `geoarrow.geometrycollection`: lists of members. Unlike GeoArrow's, a member may be a collection. */
export interface CollectionArray {
  readonly layout: "collection";
  readonly length: number;
  readonly dimensions: Dimensions;
  readonly validity: Validity;
  readonly offsets: Int32Array;
  readonly members: GeometryArray;
}

/** `geoarrow.geometry`: a dense union. Row `i` is row `offsets[i]` of the child with `typeIds[i]`. */
export interface UnionArray {
  readonly layout: "union";
  readonly length: number;
  readonly typeIds: Int8Array;
  readonly offsets: Int32Array;
  /** By type id. A union has no validity of its own: its nulls are rows of a child. */
  readonly children: ReadonlyMap<number, NativeArray | CollectionArray>;
}

export type GeometryArray = NativeArray | CollectionArray | UnionArray;

/** Rows of an array, as in Arrow's dictionary encoding, so that a repeat costs four bytes. -1 is a null. */
export interface Selection {
  readonly layout: "selection";
  readonly length: number;
  readonly source: GeometryArray;
  readonly rows: Int32Array;
}

/** A geometry column of the geoarrow backend. Columns share their buffers, so nobody may change one. */
export type GeoArrowColumn = GeometryArray | Selection;

/** The levels of lists above the vertices. The keys are in the order of their type ids. */
export const LIST_DEPTH: Readonly<Record<NativeType, number>> = {
  Point: 0,
  LineString: 1,
  Polygon: 2,
  MultiPoint: 1,
  MultiLineString: 2,
  MultiPolygon: 3,
};

const TYPES = [...Object.keys(LIST_DEPTH), "GeometryCollection"];
const DIMENSIONS: readonly Dimensions[] = ["XY", "XYZ", "XYM", "XYZM"];

/** GeoArrow's id for a child of a union: 1 to 7, plus 10 for Z, 20 for M or 30 for both. */
export function typeId(type: NativeType | "GeometryCollection", dimensions: Dimensions): number {
  return TYPES.indexOf(type) + 1 + 10 * DIMENSIONS.indexOf(dimensions);
}

export function isPointArray(column: GeoArrowColumn): column is NativeArray & { readonly type: "Point" } {
  return column.layout === "native" && column.type === "Point";
}

export function childAt(union: UnionArray, row: number): GeometryArray {
  return union.children.get(union.typeIds[row]) as GeometryArray;
}

export function isNull(validity: Validity, row: number): boolean {
  return validity !== null && (validity[row >> 3] & (1 << (row & 7))) === 0;
}

/** Marks a row as null in a bitmap that is being built, and makes the bitmap for the first such row. */
export function withNull(validity: Validity, length: number, row: number): Uint8Array {
  const bitmap = validity ?? new Uint8Array(Math.ceil(length / 8)).fill(0xff);
  bitmap[row >> 3] &= ~(1 << (row & 7));
  return bitmap;
}

export function pointArray(
  coordinates: Float64Array,
  dimensions: Dimensions,
  validity: Validity,
): NativeArray {
  const length = coordinates.length / dimensions.length;
  return { layout: "native", length, type: "Point", dimensions, validity, offsets: [], coordinates };
}
