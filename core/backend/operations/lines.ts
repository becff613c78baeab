import { badInput } from "../../errors.js";
import { Route } from "../../geometry/route.js";
import { segmentise, segmentiseGrowth } from "../../geometry/segmentise.js";
import { emptyShape, isEmptyShape } from "../../geometry/shape.js";
import type { Shape } from "../../geometry/shape.js";
import { simpleParts } from "../../geometry/traverse.js";
import { finiteNumber, positiveNumber } from "../../options.js";
import { onlyFlag } from "./arguments.js";
import { byRuler, rulerFor } from "./by-ruler.js";
import type { Answer, Operation } from "./operation.js";
import { emptyGives, emptyStays } from "./shortcuts.js";

/** Refuses what is not lines, and gives the answer for an empty geometry. */
const onLines =
  (ifEmpty: Answer) =>
  (shape: Shape): Answer | undefined => {
    if (isEmptyShape(shape)) return ifEmpty;
    if (simpleParts(shape).every(({ type }) => type === "LineString")) return undefined;
    throw badInput(`this works on lines, not on a ${shape.type}. Take its boundary(), or cast it first.`);
  };

/** A distance from the start of a route, for one that may be a fraction, or count back from the end. */
function along({ length }: Route, given: number, fraction: boolean): number {
  const distance = fraction ? given * length : given;
  return Math.min(length, Math.max(0, distance < 0 ? length + distance : distance));
}

/** Operations on lines, and on the edges of polygons. */
export const LINES = {
  lineMerge: {
    member: "lineMerge",
    gives: "geometry",
    anyEdges: true,
    check: (options) => [onlyFlag(options, "directed")],
    shortcut: onLines(emptyShape("GeometryCollection")),
  },
  nodeLines: { member: "nodeLines", gives: "geometry", shortcut: emptyGives("MultiLineString") },
  polygonise: {
    member: "polygonise",
    alias: "polygonize",
    gives: "geometry",
    shortcut: emptyGives("GeometryCollection"),
  },
  buildArea: { member: "buildArea", gives: "geometry", shortcut: emptyGives("GeometryCollection") },
  segmentise: {
    alias: "segmentize",
    gives: "geometry",
    check: (maxLength) => [positiveNumber("the greatest length", maxLength)],
    shortcut: emptyStays,
    addedVertices: (crs, shape, maxLength: number) => segmentiseGrowth(rulerFor(crs), shape, maxLength),
    ...byRuler(segmentise),
  },
  interpolate: {
    gives: "geometry",
    check: (distance, options) => [finiteNumber("the distance", distance), onlyFlag(options, "fraction")],
    shortcut: onLines(emptyShape("Point")),
    ...byRuler((ruler, shape, distance: number, fraction: boolean) => {
      const route = new Route(ruler, shape);
      return route.pointAt(along(route, distance, fraction));
    }),
  },
  project: {
    pair: true,
    gives: "number",
    check: (options) => [onlyFlag(options, "fraction")],
    shortcut: (shape, point: Shape) => (isEmptyShape(point) ? null : onLines(null)(shape)),
    ...byRuler((ruler, shape, point: Shape, fraction: boolean) => {
      if (point.type !== "Point") {
        throw badInput(
          `only a Point can be projected on a line, not a ${point.type}. Take its centroid() first.`,
        );
      }
      const route = new Route(ruler, shape);
      const distance = route.locate(point.coordinates[0], point.coordinates[1]);
      return fraction && distance > 0 ? distance / route.length : distance;
    }),
  },
  substring: {
    gives: "geometry",
    check: (start, end, options) => [
      finiteNumber("the start", start),
      finiteNumber("the end", end),
      onlyFlag(options, "fraction"),
    ],
    shortcut: onLines(emptyShape("LineString")),
    ...byRuler((ruler, shape, start: number, end: number, fraction: boolean) => {
      const route = new Route(ruler, shape);
      return route.between(along(route, start, fraction), along(route, end, fraction));
    }),
  },
} as const satisfies Record<string, Operation>;
