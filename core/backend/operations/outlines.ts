import { badInput } from "../../errors.js";
import { shapeBox } from "../../geometry/box.js";
import { boxShape, membersOf } from "../../geometry/parts.js";
import { emptyShape, isEmptyShape, pointShape } from "../../geometry/shape.js";
import type { Shape } from "../../geometry/shape.js";
import type { Circle } from "../operation-members.js";
import { flag, positiveNumber } from "../../options.js";
import { boxArgument, onlyFlag, optionsOf, toleranceArgument } from "./arguments.js";
import { checkOffsetCurve, checkStyledBuffer } from "./buffer-style.js";
import { geodesicBuffer } from "./geodesic-buffer/buffer.js";
import type { Answer, Operation, Planar } from "./operation.js";
import { emptyGives, emptyStays, onlyInThePlane, whenEmpty } from "./shortcuts.js";

function requirePolygons(shape: Shape): void {
  if (shape.type === "Polygon" || shape.type === "MultiPolygon") return;
  throw badInput(
    `this works on polygons, not on a ${shape.type}. Take them out with collectionExtract("Polygon").`,
  );
}

/** Refuses a collection of anything but polygons, and gives an empty collection for an empty one. */
function onCoverage(shape: Shape): Answer | undefined {
  if (isEmptyShape(shape)) return emptyShape("GeometryCollection");
  membersOf(shape).forEach(requirePolygons);
  return undefined;
}

/** The polygon and the radius of a circle that an entry of the table finds. */
function circleForms(entry: string, shared: Partial<Operation>): [polygon: Operation, radius: Operation] {
  const find = (planar: Planar, shape: Shape, rest: unknown[]): Circle | null =>
    planar(entry, shape, ...rest) as Circle | null;
  const common = { ...shared, geodesic: onlyInThePlane };
  return [
    {
      ...common,
      gives: "geometry",
      composed(planar, shape, ...rest) {
        const circle = find(planar, shape, rest);
        if (circle === null) return emptyShape("Polygon");
        const centre = pointShape(circle.x, circle.y);
        return circle.radius === 0 ? centre : planar("buffer", centre, circle.radius);
      },
    },
    {
      ...common,
      gives: "number",
      composed: (planar, shape, ...rest) => find(planar, shape, rest)?.radius ?? null,
    },
  ];
}

const inscribing = {
  check: (tolerance?: unknown) => [tolerance == null ? null : positiveNumber("the tolerance", tolerance)],
  needsValid: true,
} as const;

const [minimumBoundingCircle, minimumBoundingRadius] = circleForms("boundingCircle", {});
const [maximumInscribedCircle, maximumInscribedRadius] = circleForms("inscribedCircle", inscribing);

/** Shapes that bound a geometry, follow it or divide it. */
export const OUTLINES = {
  envelope: {
    gives: "geometry",
    inCore(shape) {
      const box = shapeBox(shape);
      return box ? boxShape(box) : emptyShape("Polygon");
    },
  },
  pointOnSurface: { member: "pointOnSurface", gives: "geometry", shortcut: emptyGives("Point") },
  minimumRotatedRectangle: {
    member: "minimumRotatedRectangle",
    gives: "geometry",
    shortcut: emptyGives("Polygon"),
  },
  boundingCircle: {
    member: "boundingCircle",
    gives: "nested",
    shortcut: whenEmpty(null),
    geodesic: onlyInThePlane,
  },
  minimumBoundingCircle,
  minimumBoundingRadius,
  inscribedCircle: {
    ...inscribing,
    member: "inscribedCircle",
    gives: "nested",
    shortcut: (shape) => (isEmptyShape(shape) ? null : void requirePolygons(shape)),
    geodesic: onlyInThePlane,
  },
  maximumInscribedCircle,
  maximumInscribedRadius,
  voronoi: {
    member: "voronoi",
    gives: "geometry",
    check(given) {
      const { edges, extent } = optionsOf(given, ["edges", "extent"]);
      return [flag("edges", edges), extent == null ? null : boxArgument("extent", extent)];
    },
    shortcut: emptyGives("GeometryCollection"),
  },
  delaunay: {
    member: "delaunay",
    gives: "geometry",
    check: (options) => [onlyFlag(options, "edges")],
    shortcut: emptyGives("GeometryCollection"),
  },
  triangulate: { member: "triangulate", gives: "geometry", needsValid: true, shortcut: onCoverage },
  styledBuffer: {
    member: "styledBuffer",
    gives: "geometry",
    check: checkStyledBuffer,
    needsValid: true,
    shortcut: emptyGives("Polygon"),
    geodesic: geodesicBuffer,
  },
  offsetCurve: {
    member: "offsetCurve",
    gives: "geometry",
    check: checkOffsetCurve,
    shortcut: emptyGives("LineString"),
    geodesic: onlyInThePlane,
  },
  simplifyPreservingTopology: {
    member: "simplifyPreservingTopology",
    gives: "geometry",
    check(tolerance, options) {
      onlyFlag(options, "preserveTopology");
      return [toleranceArgument(tolerance)];
    },
    needsValid: true,
    shortcut: emptyStays,
  },
  simplifyCoverage: {
    member: "simplifyCoverage",
    gives: "geometry",
    check: (tolerance, options) => [toleranceArgument(tolerance), onlyFlag(options, "keepBoundary")],
    needsValid: true,
    shortcut: onCoverage,
  },
  invalidCoverageEdges: {
    member: "invalidCoverageEdges",
    gives: "geometry",
    needsValid: true,
    shortcut: onCoverage,
  },
} as const satisfies Record<string, Operation>;
