import type { Crs } from "../../crs/crs.js";
import type { Shape } from "../../geometry/shape.js";
import type { OperationName } from "../operation-members.js";

/** What an operation gives for one row. Geometry is a `Shape`. */
export type Answer = Shape | number | boolean | string | object | null;

/** Runs another operation of the table in the plane, on whichever engine can. */
export type Planar = (name: string, shape: Shape, ...rest: unknown[]) => Answer;

/** One entry of the operation table: all that core knows about a row-by-row geometry operation. */
export interface Operation {
  /** The backend member that does it. Without one, `inCore` or `composed` does. */
  readonly member?: OperationName | "relate";
  /** Another spelling of its method's name. */
  readonly alias?: string;
  /** The entry that takes a call whose options, which follow one argument, are not just these defaults. */
  readonly variant?: { readonly name: string; readonly defaults: object };
  /** Whether its first argument is a second geometry. */
  readonly pair?: true;
  readonly gives: "geometry" | "number" | "boolean" | "text" | "nested";
  /** Checks the arguments that follow the geometry, or the two geometries, and fills in defaults. */
  check?(...rest: unknown[]): unknown[];
  /** Whether an invalid polygon is refused. */
  readonly needsValid?: true;
  /** Whether its `geodesic` form gives polygons cut at the antimeridian, which a spherical engine joins again. */
  readonly cutsAtAntimeridian?: boolean;
  /** Whether every result is valid, so that nothing need check it again. */
  readonly givesValid?: true;
  /** Whether the answer is the same for straight and great-circle edges. */
  readonly anyEdges?: true;
  /** Whether even its `geodesic` way takes edges as straight, so that a spherical engine has none. */
  readonly straightEdges?: true;
  /** Whether `inCore` is given the shape with its curves and every ordinate. */
  readonly keepsCurves?: true;
  /** The answer for inputs that no engine is asked about, such as empty ones. Otherwise `undefined`. */
  shortcut?(shape: Shape, ...rest: unknown[]): Answer | undefined;
  /** Core's own way, in the plane. It comes after the backend's member and before borrowing. */
  inCore?(shape: Shape, ...rest: unknown[]): Answer | undefined;
  /** Whether `inCore` answers only for some inputs, so that the member is still needed. */
  readonly inCoreDeclines?: true;
  /** Core's own way for straight edges, made of other operations. */
  composed?(planar: Planar, shape: Shape, ...rest: unknown[]): Answer;
  /** How many vertices a row will gain, where that has no bound. Too many in all are refused beforehand. */
  addedVertices?(crs: Crs | null, shape: Shape, ...rest: unknown[]): number;
  /** The way on longitude/latitude, for an operation that takes or gives metres. It replaces all the others. */
  geodesic?(
    context: { readonly crs: Crs; readonly planar: Planar },
    shape: Shape,
    ...rest: unknown[]
  ): Answer;
  /** Turns the answer into the operation's result, where the two differ. */
  finish?(answer: Answer): Answer;
}
