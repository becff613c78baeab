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
import { boundingCircleInMetres, inscribedCircleInMetres, offsetCurveInMetres } from "./in-metres.js";
import type { Answer, Operation } from "./operation.js";
import { emptyGives, emptyStays, whenEmpty } from "./shortcuts.js";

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

const boundingCircle = {
  member: "boundingCircle",
  gives: "nested",
  shortcut: whenEmpty(null),
  geodesic: boundingCircleInMetres,
} as const;

const inscribedCircle = {
  member: "inscribedCircle",
  gives: "nested",
  check: (tolerance?: unknown) => [tolerance == null ? null : positiveNumber("the tolerance", tolerance)],
  needsValid: true,
  shortcut: (shape: Shape) => (isEmptyShape(shape) ? null : void requirePolygons(shape)),
  geodesic: inscribedCircleInMetres,
} as const;

/** The polygon and the radius of the circle that an entry finds. */
function circleForms(
  entry: Operation & Required<Pick<Operation, "member" | "geodesic">>,
): [polygon: Operation, radius: Operation] {
  const { member, check, needsValid, shortcut, geodesic } = entry;
  type Buffer = (centre: Shape, radius: number) => Answer;
  const form = (
    gives: Operation["gives"],
    ifEmpty: Answer,
    make: (circle: Circle, buffer: Buffer) => Answer,
  ): Operation => ({
    gives,
    check,
    needsValid,
    cutsAtAntimeridian: gives === "geometry",
    shortcut: (shape) => (shortcut?.(shape) === null ? ifEmpty : undefined),
    composed: (planar, shape, ...rest) =>
      make(planar(member, shape, ...rest) as Circle, (centre, radius) => planar("buffer", centre, radius)),
    geodesic: (context, shape, ...rest) =>
      make(geodesic(context, shape, ...rest) as Circle, (centre, radius) =>
        geodesicBuffer(context, centre, radius),
      ),
  });
  return [
    form("geometry", emptyShape("Polygon"), ({ x, y, radius }, buffer) =>
      radius === 0 ? pointShape(x, y) : buffer(pointShape(x, y), radius),
    ),
    form("number", null, ({ radius }) => radius),
  ];
}

const [minimumBoundingCircle, minimumBoundingRadius] = circleForms(boundingCircle);
const [maximumInscribedCircle, maximumInscribedRadius] = circleForms(inscribedCircle);

/** Shapes that bound a geometry, follow it or divide it. */
export const OUTLINES = {
  envelope: {
    gives: "geometry",
    keepsCurves: true,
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
  boundingCircle,
  minimumBoundingCircle,
  minimumBoundingRadius,
  inscribedCircle,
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
    cutsAtAntimeridian: true,
    needsValid: true,
    shortcut: emptyGives("Polygon"),
    geodesic: geodesicBuffer,
  },
  offsetCurve: {
    member: "offsetCurve",
    gives: "geometry",
    check: checkOffsetCurve,
    shortcut: emptyGives("LineString"),
    geodesic: offsetCurveInMetres,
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
