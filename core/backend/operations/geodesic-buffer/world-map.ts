import { lapsOf, nearLongitude } from "../../../crs/geodesic/paths.js";
import type { Path } from "../../../crs/geodesic/paths.js";
import { assemble } from "../../../geometry/assemble.js";
import { partsOfType } from "../../../geometry/parts.js";
import { emptyShape } from "../../../geometry/shape.js";
import type { Shape } from "../../../geometry/shape.js";
import { invalidReason } from "../../../geometry/validity.js";
import { areaWithin, WORLD } from "../antimeridian.js";
import type { Planar } from "../operation.js";

/** A ring on the globe, and which side of it is meant. */
export interface SidedRing {
  readonly path: Path;
  readonly insideOnLeft: boolean;
}

/** Whether a closed ring of x and y goes anticlockwise, by its area. */
export function turnsLeft(ring: ArrayLike<number>): boolean {
  let sum = 0;
  for (let i = 2; i < ring.length - 2; i += 2) sum += (ring[i] - ring[0]) * (ring[i + 3] - ring[i - 1]);
  return sum > 0;
}

/** Lays areas of the globe on the map from -180 to 180, as polygons that are valid with straight edges. */
export class WorldMap {
  constructor(private readonly planar: Planar) {}

  /** What the first ring bounds, less what the others do. */
  polygon(rings: readonly SidedRing[]): Shape {
    const isPlain = ({ path, insideOnLeft }: SidedRing): boolean =>
      path.every((value) => Math.abs(value) <= 180) && lapsOf(path) === 0 && turnsLeft(path) === insideOnLeft;
    if (rings.every(isPlain)) {
      const plain: Shape = {
        type: "Polygon",
        dimensions: "XY",
        rings: rings.map(({ path }) => closed(path)),
      };
      if (invalidReason(plain) === null) return plain;
    }
    const [shell, ...holes] = rings.map((ring) => this.side(ring));
    return this.difference(shell, this.union(holes));
  }

  /** Unites by halves, so that each vertex is handled only a few times. */
  union(areas: readonly Shape[]): Shape {
    if (areas.length < 2) return areas[0] ?? emptyShape("Polygon");
    const middle = areas.length >> 1;
    return areaOf(this.planar("union", this.union(areas.slice(0, middle)), this.union(areas.slice(middle))));
  }

  difference(area: Shape, other: Shape): Shape {
    return areaOf(this.planar("difference", area, other));
  }

  private side({ path, insideOnLeft }: SidedRing): Shape {
    const laps = lapsOf(path);
    const pole = laps > 0 === insideOnLeft ? 90 : -90;
    // The ring is closed by a meridian to the pole, which from its nearest vertex crosses nothing.
    let start = 0;
    for (let at = 2; at < path.length - 2; at += 2)
      if (pole * path[at + 1] > pole * path[start + 1]) start = at;
    const turned = [...path.slice(start, -2), ...path.slice(0, start + 2)];
    const ring = closed(turned.map((value, i) => (i % 2 === 0 ? nearLongitude(value, 0) : value)));
    const area = areaOf(areaWithin(this.planar, ring, "XY", pole));
    return laps !== 0 || turnsLeft(path) === insideOnLeft ? area : this.difference(WORLD, area);
  }
}

function closed(path: Path): Float64Array {
  const ring = Float64Array.from(path);
  ring.set(ring.subarray(0, 2), ring.length - 2);
  return ring;
}

/** The polygons of a shape, as a Polygon or a MultiPolygon. */
export function areaOf(result: unknown): Shape {
  const parts = partsOfType(result as Shape, "Polygon");
  return parts.length > 1 ? assemble("MultiPolygon", parts) : (parts[0] ?? emptyShape("Polygon"));
}
