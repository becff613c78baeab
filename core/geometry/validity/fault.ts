/** The ways to be invalid, in GEOS's words. */
export type Reason =
  | "Invalid Coordinate"
  | "Ring is not closed"
  | "Too few points in geometry component"
  | "Self-intersection"
  | "Ring Self-intersection"
  | "Hole lies outside shell"
  | "Holes are nested"
  | "Nested shells"
  | "Interior is disconnected";

/** A reason, and a place that shows it. */
export interface Fault {
  readonly reason: Reason;
  readonly x: number;
  readonly y: number;
}
