import type { PredicateName } from "../../backend/predicates.js";
import type { GeometryOperand, Gives, GivesGeometry, NumberOperand } from "./operands.js";

type PredicateMethods<Names extends string> = {
  [Name in PredicateName]: <O extends GeometryOperand>(other: O) => Gives<boolean, Names, O>;
};

/** Operations on two geometries, row by row. */
export interface PairMethods<Names extends string> extends PredicateMethods<Names> {
  /** The DE-9IM matrix, such as `"212101212"`. */
  relate<O extends GeometryOperand>(other: O): Gives<string, Names, O>;
  /** The shortest distance, or null if either is empty: in metres on longitude/latitude. */
  distance<O extends GeometryOperand>(other: O): Gives<number, Names, O>;
  /** The farthest that a vertex of either is from the other's edges: in metres on longitude/latitude. */
  hausdorffDistance<O extends GeometryOperand>(other: O): Gives<number, Names, O>;
  /** The shortest leash for walking both, vertex by vertex: in metres on longitude/latitude. */
  frechetDistance<O extends GeometryOperand>(other: O): Gives<number, Names, O>;
  /** What is in both. */
  intersection<O extends GeometryOperand>(other: O): GivesGeometry<Names, O>;
  /** What is in either. */
  union<O extends GeometryOperand>(other: O): GivesGeometry<Names, O>;
  /** What is not in the other. */
  difference<O extends GeometryOperand>(other: O): GivesGeometry<Names, O>;
  /** What is in just one of the two. */
  symmetricDifference<O extends GeometryOperand>(other: O): GivesGeometry<Names, O>;
  /** The line from this to the other, where they are nearest. */
  shortestLine<O extends GeometryOperand>(other: O): GivesGeometry<Names, O>;
  /** A collection of the pieces that a blade cuts it into. Points cut lines; lines and rings cut polygons too. */
  split<O extends GeometryOperand>(blade: O): GivesGeometry<Names, O>;
  /** Moves it to the other's vertices that are within a tolerance, in the units of the coordinates. */
  snap<O extends GeometryOperand, T extends NumberOperand>(
    other: O,
    tolerance: T,
  ): GivesGeometry<Names, O | T>;
}
