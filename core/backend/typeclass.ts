import type { Geometry } from "geojson";
import type { Box } from "../geometry/box.js";
import type { GeoArrowArray } from "../geometry/geoarrow.js";
import type { Shape } from "../geometry/shape.js";
import type { OperationMembers, OperationName } from "./operation-members.js";
import type { PredicateName } from "./predicates.js";

/** The predicates that a backend may supply. None is given an empty geometry. `undefined` declines. */
export type PredicateMembers<G> = { [Name in PredicateName]?: Binary<G>["test"] };

// Method syntax lets a backend of some G stand where a backend of unknown values is wanted.
interface Binary<G> {
  test(a: G, b: G): boolean | undefined;
}
interface Unary<G> {
  test(other: G): boolean | undefined;
}

/** A geometry made ready for many tests, in which it is the first argument. Core always calls `dispose`. */
export type Prepared<G> = { [Name in PredicateName]?: Unary<G>["test"] } & { dispose?(): void };

/** Matching rows: `left[i]` of one column with `right[i]` of another, ordered by left and then right. */
export interface Pairs {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

/** A backend's own way to hold a column `V` of geometries `G`. Without one, a column is an array. */
export interface Storage<G, V> {
  fromValues(values: readonly (G | null)[]): V;
  /** The geometry in a row, or `null`. */
  get(column: V, row: number): G | null;
  /** The given rows, in order. A row may repeat, and -1 gives a null. */
  take(column: V, rows: Int32Array): V;
  concat(columns: readonly V[]): V;
  /** Builds a column with no value made for a row. `shapeAt` is called once for each row, in order. */
  fromShapes?(length: number, shapeAt: (row: number) => Shape | null): V;
  /** Builds a column of points from interleaved x and y, which it may keep. NaN marks a null row. */
  fromPoints?(xy: Float64Array): V;
  /** Reads a row with no value made for it. */
  shapeAt?(column: V, row: number): Shape | null;
  /** Builds a column from checked GeoArrow buffers, which it may keep. It declines what it cannot hold whole. */
  fromGeoArrow?(array: GeoArrowArray): V | undefined;
  /** The column's own buffers. It declines if they are not in that layout. */
  toGeoArrow?(column: V): GeoArrowArray | undefined;
}

/** An operation on each row at once. It gives numbers (NaN for a null row), a column `V`, or an array. */
export type OperationKernels<V> = {
  [Name in OperationName]?: OperationMembers<SomeGeometry>[Name] extends (
    geometry: SomeGeometry,
    ...rest: infer Rest
  ) => infer Result
    ? Kernel<V, Rest, Result>["run"]
    : never;
};

interface SomeGeometry {
  readonly placeholder: true;
}
interface Kernel<V, Rest extends unknown[], Result> {
  run(
    column: V,
    ...rest: { [I in keyof Rest]: Rest[I] extends SomeGeometry ? V : Rest[I] }
  ):
    | (NonNullable<Result> extends SomeGeometry
        ? V
        : NonNullable<Result> extends number
          ? Float64Array
          : readonly (NonNullable<Result> | null)[])
    | undefined;
}

/** A column with a row for each set that a kernel was asked to dissolve. */
export interface Dissolved<V> {
  readonly column: V;
  /** The sets that core must finish. The row of each is null, or for a union may collect pieces that cover the set. */
  readonly unfinished: readonly number[];
}

/** Work on whole columns, nulls and empties included. Each gives what the single members would, or declines. */
export type Kernels<V> = OperationKernels<V> & {
  /** The box of all the rows. */
  boundingBox?(column: V): Box | null | undefined;
  /** xmin, ymin, xmax and ymax for each row, all NaN for a null or empty one. */
  boxes?(column: V): Float64Array | undefined;
  /** Every pair of rows for which a predicate holds. Core derives `disjoint`, and never asks for it. */
  match?(x: V, y: V, predicate: PredicateName): Pairs | undefined;
  /** What `unionGeometry` or `combineGeometry` would give for each set of rows. A union's polygons are valid. */
  dissolve?(column: V, sets: readonly Int32Array[], how: "union" | "combine"): Dissolved<V> | undefined;
  /**
   * The same geometries with each buffer of interleaved vertices replaced by what `change` returns for it.
   * x and y come first in each `stride` numbers, and are NaN for an empty point. Pass only vertices of the rows.
   */
  mapCoordinates?(
    column: V,
    change: (coordinates: Float64Array, stride: number) => Float64Array,
  ): V | undefined;
};

type ShapeMembers = OperationMembers<Shape> & { relate(a: Shape, b: Shape): string };

/** The operations of the registry's planar engines, on shapes. None declines: it answers or throws. */
export type PlanarEngine = {
  readonly [Name in keyof ShapeMembers]: (
    ...args: Parameters<ShapeMembers[Name]>
  ) => Exclude<ReturnType<ShapeMembers[Name]>, undefined>;
};

/**
 * What an engine supplies for its geometry values `G`. It needs `isGeometry`, and either a codec or both
 * `boundingBox` and `combineGeometry`. Values are never changed, by core or by a member.
 */
export interface BackendDefinition<G, V = readonly (G | null)[]>
  extends Partial<OperationMembers<G>>, PredicateMembers<G> {
  /** What users write in `backend: "…"`. */
  readonly name: string;
  isGeometry(value: unknown): value is G;
  /** The box around some geometries, or `null` when all are empty. */
  boundingBox?(geometries: readonly G[]): Box | null;
  /** One geometry that holds all of those given, with nothing dissolved. */
  combineGeometry?(geometries: readonly G[]): G;

  toGeoJSON?(geometry: G): Geometry;
  fromGeoJSON?(geometry: Geometry): G;
  /** ISO or extended WKB, in either byte order. */
  toWkb?(geometry: G): Uint8Array;
  /** Is given little-endian ISO WKB. */
  fromWkb?(bytes: Uint8Array): G;
  /** The quickest codec: core's own shapes. */
  toShape?(geometry: G): Shape;
  fromShape?(shape: Shape): G;
  /**
   * The ordinates that the values can hold: by default Z, and M too unless the codec is GeoJSON.
   * With `empty: false`, the only empty geometry that it is given is a collection with no parts.
   * A backend is never given what it cannot hold, nor a curve. Core keeps those beside the column.
   */
  readonly holds?: { readonly z?: boolean; readonly m?: boolean; readonly empty?: boolean };

  /** The DE-9IM matrix, such as `"212101212"`. Core derives any missing predicate from it. */
  relate?(a: G, b: G): string | undefined;

  /** The members that decline some inputs. `capabilities` shows them as `"partial"`. */
  readonly partial?: readonly (PredicateName | "relate" | OperationName)[];
  /** How vertices are joined. Engines lend only to those with the same edges. The default is straight. */
  readonly edges?: "straight" | "spherical";
  /**
   * A box that holds every point of a geometry that is not empty, where edges can leave the box of its
   * vertices. The index of a join uses it. A spherical engine without one has every pair tested.
   */
  coveringBox?(geometry: G): Box;
  /**
   * Makes further members from a planar engine, for a backend that can map its geometries to a plane and
   * back. They are asked after its own, count as borrowed, and are absent where borrowing is off.
   */
  withPlanar?(planar: PlanarEngine): Pick<BackendDefinition<G>, OperationName | PredicateName | "relate">;
  /** Among engines that could lend a member, the highest goes first. The default is 0. */
  readonly priority?: number;

  /** Readies one side of a join for many tests. */
  prepare?(geometry: G): Prepared<G> | undefined;
  /** Wraps each run of calls that one verb makes, so that an engine can keep scratch objects until it ends. */
  batch?<T>(work: () => T): T;
  readonly storage?: Storage<G, V>;
  readonly kernels?: Kernels<V>;
}

/** A checked, frozen definition, as `defineBackend` returns it. */
export type Backend<G = unknown, V = unknown> = Readonly<BackendDefinition<G, V>>;
