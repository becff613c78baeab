import type { Crs } from "../../../crs/crs.js";
import { isOnCut, trueBorders } from "../../../crs/geodesic/borders.js";
import { ellipsoidOf } from "../../../crs/geodesic/ellipsoid.js";
import type { Ellipsoid } from "../../../crs/geodesic/ellipsoid.js";
import { LocalPlane, Patch, straightened } from "../../../crs/geodesic/local-plane.js";
import { isNorthern, lapsOf, linePath, ringPath, shortenEdges } from "../../../crs/geodesic/paths.js";
import type { Path } from "../../../crs/geodesic/paths.js";
import { GeoframeError } from "../../../errors.js";
import { assemble } from "../../../geometry/assemble.js";
import { shapeBox } from "../../../geometry/box.js";
import { combineShapes } from "../../../geometry/combine.js";
import { lineShape, partsOfType } from "../../../geometry/parts.js";
import { isEmptyShape, pointShape } from "../../../geometry/shape.js";
import type { Shape } from "../../../geometry/shape.js";
import { mapSequences, simpleParts, withDimensions } from "../../../geometry/traverse.js";
import { invalidReason } from "../../../geometry/validity.js";
import type { BufferStyle } from "../../operation-members.js";
import { WORLD } from "../antimeridian.js";
import { ROUND_STYLE } from "../buffer-style.js";
import type { Planar } from "../operation.js";
import { areaOf, turnsLeft, WorldMap } from "./world-map.js";

/** In radians: 250 km on the Earth. A local plane stretches by a sixth of its square there, or 0.03%. */
const WIDEST_PATCH = 1 / 25;
/** How far an edge may stray when it is projected or drawn: this share of the distance, or else a millimetre. */
const TOLERANCE = 5e-4;
const LEAST_TOLERANCE = 1e-3;
/** The share of the way to the antipode, where a local plane folds, that a buffer may reach. */
const FURTHEST = 0.95;

/** A point, a line or a polygon, in degrees. */
interface Part {
  readonly type: "Point" | "LineString" | "Polygon";
  readonly paths: readonly Path[];
}

/** Everything within some metres of a shape on the ellipsoid, cut at the edge of the map. */
export function geodesicBuffer(
  { crs, planar }: { readonly crs: Crs; readonly planar: Planar },
  shape: Shape,
  distance: number,
  style: BufferStyle = ROUND_STYLE,
): Shape {
  const ellipsoid = ellipsoidOf(crs);
  const { degreesPerUnit } = ellipsoid;
  const { xmin = 0, xmax = 0 } = shapeBox(shape) ?? {};
  // Longitudes from 0 to 360 stay so.
  const meridian = xmin >= 0 && xmax * degreesPerUnit > 180.001 ? 180 : 0;
  const moved = (path: Path): Path => path.map((value, i) => (i % 2 === 0 ? value - meridian : value));
  const parts = simpleParts(withDimensions(shape, "XY"))
    .filter((part) => !isEmptyShape(part))
    .map((part) => ({
      type: part.type,
      paths: (part.type === "Polygon"
        ? part.rings.map((ring) => ringPath(ellipsoid, ring, 2))
        : [linePath(ellipsoid, part.coordinates, 2)]
      ).map(moved),
    }));
  if (distance === 0)
    return shape.type === "GeometryCollection"
      ? (planar("buffer", shape, 0) as Shape)
      : areaOf(withDimensions(shape, "XY"));
  const result = new Bufferer(ellipsoid, planar, distance, style).around(parts);
  if (meridian === 0 && degreesPerUnit === 1) return result;
  return mapSequences(result, (ring) =>
    ring.map((value, i) => (value + (i % 2 === 0 ? meridian : 0)) / degreesPerUnit),
  );
}

/** Buffers a small shape in a plane of its own, and a large one stretch by stretch, each in its own plane. */
class Bufferer {
  private readonly map: WorldMap;
  private readonly tolerance: number;
  /** In radians. */
  private readonly patchRadius: number;
  private readonly longestEdge: number;

  constructor(
    private readonly ellipsoid: Ellipsoid,
    private readonly planar: Planar,
    private readonly distance: number,
    private readonly style: BufferStyle,
  ) {
    const radius = ellipsoid.semiMajor;
    this.map = new WorldMap(planar);
    this.tolerance = Math.max(TOLERANCE * Math.abs(distance), LEAST_TOLERANCE);
    // Geodesics bow by up to r³ / 3 in a patch, and engines flatten a bow that is slight beside the distance.
    this.patchRadius = Math.min(WIDEST_PATCH, Math.cbrt((12 * this.tolerance) / radius));
    this.longestEdge = (radius * this.patchRadius) / 3;
  }

  around(parts: readonly Part[]): Shape {
    const { map, distance, style } = this;
    if (distance >= Math.PI * this.ellipsoid.semiMajor) return WORLD;
    const patch = new Patch();
    let isCut = false;
    for (const { type, paths } of parts) {
      for (const path of paths) {
        for (let at = 0; at < path.length; at += 2) {
          patch.add(path, at);
          isCut ||= type === "Polygon" && isOnCut(path, at);
        }
      }
    }
    if (patch.radius <= this.patchRadius && !isCut) {
      const plane = new LocalPlane(this.ellipsoid, patch.centre);
      const flat = parts.map((part) => this.projected(plane, part));
      return this.inPlane(plane, flat.length === 1 ? flat[0] : combineShapes(flat), distance, style);
    }
    // Polygons that meet along the antimeridian must shrink as one.
    if (parts.length > 1 && !(isCut && distance < 0))
      return map.union(parts.map((part) => this.around([part])));
    if (parts.every(({ type }) => type !== "Polygon")) {
      const lines = parts.filter(({ type }) => type === "LineString" && (distance > 0 || style.singleSided));
      return map.union(lines.flatMap(({ paths }) => this.along(paths[0], distance, style)));
    }
    const polygons = parts.filter(({ type }) => type === "Polygon");
    const body = map.union(polygons.map(({ paths }) => this.body(paths)));
    const edging = { ...style, cap: "round", singleSided: false } as const;
    const borders = trueBorders(polygons.flatMap(({ paths }) => paths));
    const band = map.union(borders.flatMap((border) => this.along(border, Math.abs(distance), edging)));
    return distance > 0 ? map.union([body, band]) : map.difference(body, band);
  }

  /** The buffers of the stretches of a line. Each shares an edge with the next, so every bend gets its join. */
  private along(line: Path, distance: number, style: BufferStyle): Shape[] {
    const path = shortenEdges(this.ellipsoid, withoutRepeats(line), this.longestEdge);
    const isRing = (path[0] - path[path.length - 2]) % 360 === 0 && path[1] === path[path.length - 1];
    const isRound = style.cap === "round" && style.join === "round" && !style.singleSided;
    if (isRing && path.length > 2) path.push(path[2], path[3]);
    const areas: Shape[] = [];
    for (let start = 0, end = 0; end < path.length; start = end - 4) {
      const patch = new Patch();
      for (end = start; end < path.length && patch.radius <= this.patchRadius; end += 2) patch.add(path, end);
      const plane = new LocalPlane(this.ellipsoid, patch.centre);
      const stretch = plane.project(path.slice(start, end));
      const shape = stretch.length === 2 ? pointShape(stretch[0], stretch[1]) : lineShape(stretch, "XY");
      areas.push(this.inPlane(plane, shape, distance, isRound ? style : { ...style, cap: "flat" }));
    }
    if (isRound || isRing || style.cap === "flat" || style.singleSided) return areas;
    const last = [...path.slice(-2), ...path.slice(-4, -2)];
    return [this.cap(path.slice(0, 4), distance, style), ...areas, this.cap(last, distance, style)];
  }

  /** The cap on the first vertex of an edge. */
  private cap(edge: Path, distance: number, style: BufferStyle): Shape {
    const plane = new LocalPlane(this.ellipsoid, [edge[0], edge[1]]);
    if (style.cap === "round") return this.inPlane(plane, pointShape(0, 0), distance, style);
    const [x, y] = plane.project(edge.slice(2));
    const back = -distance / Math.hypot(x, y);
    const line = lineShape(Float64Array.of(x, y, back * x, back * y), "XY");
    return this.inPlane(plane, line, distance, { ...style, cap: "flat" });
  }

  /** A polygon itself, on the map. Its boundary need only lie well inside the band around it. */
  private body(rings: readonly Path[]): Shape {
    const tolerance = Math.max(Math.abs(this.distance) / 10, LEAST_TOLERANCE);
    const polar = rings.filter((ring) => lapsOf(ring) !== 0);
    const northern = polar.length > 0 && isNorthern(polar[0]);
    const sided = rings.map((ring) => {
      const path = straightened(this.ellipsoid, ring, tolerance);
      return { path, insideOnLeft: lapsOf(ring) === 0 ? turnsLeft(path) : lapsOf(ring) > 0 === northern };
    });
    // Of two rings around a pole, the hole may be the outer one. The area between them is meant either way.
    if (polar.length === 2 && polar[0] === rings[0] && polar[1][1] > polar[0][1] !== northern) {
      for (const [i, ring] of rings.entries())
        if (lapsOf(ring) !== 0) sided[i].insideOnLeft = !sided[i].insideOnLeft;
    }
    return this.map.polygon(sided);
  }

  private projected(plane: LocalPlane, { type, paths }: Part): Shape {
    const runs = paths.map((path) => plane.project(shortenEdges(this.ellipsoid, path, this.longestEdge)));
    if (type !== "Polygon") return { type, dimensions: "XY", coordinates: runs[0] };
    for (const ring of runs) ring.set(ring.subarray(0, 2), ring.length - 2);
    return { type, dimensions: "XY", rings: runs };
  }

  private inPlane(plane: LocalPlane, shape: Shape, distance: number, style: BufferStyle): Shape {
    const buffered =
      style === ROUND_STYLE
        ? this.planar("buffer", shape, distance)
        : this.planar("styledBuffer", shape, distance, style);
    const areas = partsOfType(buffered as Shape, "Polygon").map(({ rings }) => {
      this.requireShortOfAntipode(rings[0]);
      return this.map.polygon(
        rings.map((ring) => ({ path: plane.unproject(ring, this.tolerance), insideOnLeft: turnsLeft(ring) })),
      );
    });
    const apart =
      areas.length > 1 &&
      assemble(
        "MultiPolygon",
        areas.flatMap((area) => partsOfType(area, "Polygon")),
      );
    return apart && invalidReason(apart) === null ? apart : this.map.union(areas);
  }

  private requireShortOfAntipode(ring: Float64Array): void {
    const furthest = FURTHEST * Math.PI * this.ellipsoid.semiMinor;
    for (let at = 0; at < ring.length; at += 2) {
      if (Math.hypot(ring[at], ring[at + 1]) <= furthest) continue;
      throw new GeoframeError(
        "limit",
        `a buffer of ${this.distance} m reaches nearly to the far side of the globe, where it cannot be drawn. ` +
          "Use a shorter distance, or the predicate withinDistance.",
      );
    }
  }
}

function withoutRepeats(path: Path): Path {
  return path.filter((_, i) => {
    const at = i - (i % 2);
    return path[at + 1] !== path[at - 1] || (path[at] !== path[at - 2] && Math.abs(path[at + 1]) !== 90);
  });
}
