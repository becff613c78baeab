import { s2 } from "s2js";
import { withoutRepeats } from "./paths.js";
import type { Path } from "./paths.js";
import { hemisphereOf } from "./sphere.js";
import type { Vertex } from "./sphere.js";

export function pointOf({ at }: Vertex): s2.Point {
  return s2.Point.fromVector(at);
}

export function polylineOf(path: Path): s2.Polyline {
  return new s2.Polyline(withoutRepeats(path).map(pointOf));
}

/** The smaller of the two sides of a ring, whichever way it runs. */
export function loopOf(ring: Path): s2.Loop {
  const points = withoutRepeats(ring).slice(0, -1).map(pointOf);
  if (points.length < 3) return s2.Loop.emptyLoop();
  const loop = new s2.Loop(points);
  // S2 goes by how far a loop turns, which misleads it on a ring that crosses itself or doubles back.
  const centre = hemisphereOf(ring);
  if (centre === null) loop.normalize();
  else if (loop.bruteForceContainsPoint(s2.Point.fromVector(centre.mul(-1)))) loop.invert();
  return loop;
}
