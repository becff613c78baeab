import { badInput } from "../../errors.js";
import { assemble, ringFault } from "../assemble.js";
import { linearise } from "../linearise.js";
import { lineShape, membersOf } from "../parts.js";
import { emptyShape, isEmptyShape, topologicalDimension } from "../shape.js";
import type { CurveShape, Shape, ShapeType } from "../shape.js";
import { simpleParts } from "../traverse.js";
import { allVertices, isClosedRun, joinRuns, pointsOf } from "../vertices.js";

const PART_OF = { MultiPoint: "Point", MultiLineString: "LineString", MultiPolygon: "Polygon" } as const;

/** What a shape becomes. */
export interface Cast {
  /** At least one. A Multi type or a collection needs only one. */
  readonly pieces: readonly Shape[];
  /** Whether a collection had members of too few dimensions, which are left out. */
  readonly dropped: boolean;
}

/** A shape as another type. Arcs become segments within `tolerance`, where that type has no curves. */
export function castShape(shape: Shape, to: ShapeType, tolerance?: number): Cast {
  if (shape.type === to) return { pieces: [shape], dropped: false };
  if (isEmptyShape(shape)) return { pieces: [emptyShape(to, shape.dimensions)], dropped: false };
  if (to === "GeometryCollection") return { pieces: [assemble(to, [shape])], dropped: false };
  const members = openCollections(shape);
  const wanted = topologicalDimension(emptyShape(to));
  const fitting = members.filter((member) => topologicalDimension(member) >= wanted);
  // With nothing of enough dimensions, points are joined into a line, and lines closed into rings.
  const sources = fitting.length > 0 ? fitting : members;
  return { pieces: piecesOf(sources, to, tolerance), dropped: sources.length < members.length };
}

function openCollections(shape: Shape): Shape[] {
  if (isEmptyShape(shape)) return [];
  return shape.type === "GeometryCollection" ? shape.parts.flatMap(openCollections) : [shape];
}

function piecesOf(
  sources: readonly Shape[],
  to: Exclude<ShapeType, "GeometryCollection">,
  tolerance: number | undefined,
): Shape[] {
  const straight = (): Shape[] => sources.map((source) => linearise(source, tolerance));
  switch (to) {
    case "Point":
      return straight().flatMap(verticesOf);
    case "LineString":
      return curvesOf(straight(), to);
    case "Polygon":
      return surfacesOf(straight(), to);
    case "CircularString":
      return curvesOf(sources, to).flatMap(sectionsOf).map(requireArc);
    case "CompoundCurve":
      return chains(curvesOf(sources, to), topologicalDimension(sources[0]) < 2).map((sections) =>
        assemble(to, sections),
      );
    case "CurvePolygon":
      return surfacesOf(sources, to).map((surface) => assemble(to, curvesOf([surface], to)));
    case "MultiCurve":
      return [assemble(to, curvesOf(sources, to))];
    case "MultiSurface":
      return [assemble(to, surfacesOf(sources, to))];
    default:
      return [assemble(to, piecesOf(sources, PART_OF[to], tolerance))];
  }
}

/** A ring's closing vertex is left out. */
function verticesOf(shape: Shape): Shape[] {
  const { dimensions } = shape;
  return simpleParts(shape)
    .flatMap((part) =>
      "rings" in part ? part.rings.map((ring) => ring.subarray(0, -dimensions.length)) : [part.coordinates],
    )
    .flatMap((run) => pointsOf(run, dimensions));
}

function filledMembers(shape: Shape): Shape[] {
  return membersOf(shape).filter((member) => !isEmptyShape(member));
}

/** The lines and rings of shapes. If they are all points, it is the one line through them. */
function curvesOf(sources: readonly Shape[], to: ShapeType): CurveShape[] {
  const members = sources.flatMap(filledMembers);
  if (members.every(({ type }) => type === "Point")) {
    if (members.length === 1) {
      throw badInput(`one point cannot make a ${to}. Gather several with the by option, or buffer it.`);
    }
    return [lineShape(joinRuns(members.map(allVertices)), members[0].dimensions)];
  }
  return members.flatMap((member): readonly CurveShape[] => {
    if (member.type === "Polygon") return member.rings.map((ring) => lineShape(ring, member.dimensions));
    if (member.type === "Point")
      throw badInput(
        `a mixture of points and lines cannot make a ${to}. Take out one kind, with collectionExtract.`,
      );
    return member.type === "CurvePolygon" ? member.parts : [member as CurveShape];
  });
}

/** The polygons of shapes. If they have none, it is the one whose shell is their first line, and holes the others. */
function surfacesOf(sources: readonly Shape[], to: ShapeType): Shape[] {
  if (topologicalDimension(sources[0]) === 2) return sources.flatMap(filledMembers);
  const rings = curvesOf(sources, to).map(closed);
  const surface = assemble("CurvePolygon", rings);
  return [rings.every(({ type }) => type === "LineString") ? linearise(surface) : surface];
}

function closed(curve: CurveShape): Shape {
  const { dimensions } = curve;
  const stride = dimensions.length;
  const run = allVertices(curve);
  const [start, end] = [run.subarray(0, stride), run.subarray(-stride)];
  if (curve.type !== "LineString") {
    if (isClosedRun(run, stride)) return curve;
    return assemble("CompoundCurve", [...sectionsOf(curve), lineShape(joinRuns([end, start]), dimensions)]);
  }
  const ring = isClosedRun(run, stride) ? run : joinRuns([run, start]);
  const fault = ringFault(ring, stride, undefined);
  if (fault !== null) throw badInput(fault);
  return lineShape(ring, dimensions);
}

function sectionsOf(curve: CurveShape): readonly CurveShape[] {
  return curve.type === "CompoundCurve" ? curve.parts : [curve];
}

function requireArc(section: CurveShape): CurveShape {
  if (section.type === "CircularString") return section;
  throw badInput(
    'straight edges cannot make a CircularString. Cast to "CompoundCurve", which holds both kinds.',
  );
}

/** The sections of each curve. With `join`, a curve that starts where the last one ended carries it on. */
function chains(curves: readonly CurveShape[], join: boolean): CurveShape[][] {
  const chained: CurveShape[][] = [];
  let end: Float64Array | undefined;
  for (const curve of curves) {
    const run = allVertices(curve);
    if (!join || end?.[0] !== run[0] || end[1] !== run[1]) chained.push([]);
    for (const section of sectionsOf(curve)) chained[chained.length - 1].push(section);
    end = run.subarray(-curve.dimensions.length);
  }
  return chained;
}
