import type { Shape } from "../../core/geometry/shape.js";

/** A law of one operation. It is given the result, the geometry or geometries, then the other arguments. */
export type Property<Result> = (result: Result, shapes: readonly Shape[], ...args: never[]) => boolean;

/** What the kit knows of one operation, beyond the laws that hold for all. */
export interface MemberCheck<Result = never> {
  /** Rows of the geometries as WKT, the other arguments as the member takes them, and last the answer. Geometry is compared as a set of points. */
  readonly known: readonly (readonly unknown[])[];
  /** Further sets of arguments to try on random shapes, beside those of the known answers. */
  readonly args?: readonly (readonly unknown[])[];
  /** Further shapes to try, as WKT, where random ones would seldom do. */
  readonly inputs?: readonly string[];
  /** Which random shapes it is meant for. By default, all. */
  takes?(shapes: readonly Shape[]): boolean;
  /** Whether it is also tried on invalid polygons. */
  readonly takesInvalid?: true;
  readonly laws?: Readonly<Record<string, Property<Result>>>;
  /** The kit's own answer. Without one it is core's, or that of `geos` if that is registered. */
  reference?(shapes: readonly Shape[], ...args: never[]): unknown;
  /** Whether several answers are right, so that only the laws and the known answers can judge. */
  readonly ambiguous?: true;
  /** Whether the order of parts and vertices is part of the answer. */
  readonly ordered?: true;
  /** The part of an answer that is compared, if not all. */
  essence?(answer: Result): unknown;
  /** How far an answer may be from the reference, if more than rounding explains. */
  readonly tolerance?: number;
  /**
   * What holds with great-circle edges: all of it, as for anything that only asks what meets what, or only on
   * shapes so small as to be flat. Otherwise it is held to the laws of every member alone.
   */
  readonly onSphere?: "exact" | "small";
}
