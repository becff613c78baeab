import { assemble } from "../../geometry/assemble.js";
import { shapeTypeNamed } from "../../geometry/cast/type-names.js";
import { boundary, collectionExtract, membersOf, ringsOf } from "../../geometry/parts.js";
import type { Shape } from "../../geometry/shape.js";
import { allVertices, pointsOf } from "../../geometry/vertices.js";
import { wholeNumber } from "../../options.js";
import type { Operation } from "./operation.js";
import { AS_STORED } from "./shortcuts.js";

const piece = { gives: "geometry", anyEdges: true } as const;
const position = (given: unknown): number[] => [wholeNumber("the position", given)];

function vertexAt(shape: Shape, index: number): Shape | null {
  const [run, stride] = [allVertices(shape), shape.dimensions.length];
  const offset = index * stride + (index < 0 ? run.length : 0);
  return offset < 0 ? null : (pointsOf(run.subarray(offset, offset + stride), shape.dimensions)[0] ?? null);
}

const isPolygonal = ({ type }: Shape): boolean => type === "Polygon" || type === "MultiPolygon";

/** Pieces of one geometry. A piece that is not there is null. */
export const PARTS = {
  boundary: { ...piece, inCore: boundary },
  part: {
    ...AS_STORED,
    gives: "geometry",
    check: position,
    inCore: (shape, index: number) => membersOf(shape).at(index) ?? null,
  },
  vertex: { ...AS_STORED, gives: "geometry", check: position, inCore: vertexAt },
  startPoint: { ...AS_STORED, gives: "geometry", inCore: (shape) => vertexAt(shape, 0) },
  endPoint: { ...AS_STORED, gives: "geometry", inCore: (shape) => vertexAt(shape, -1) },
  exteriorRing: {
    ...piece,
    inCore(shape) {
      if (!isPolygonal(shape)) return null;
      const shells = ringsOf(shape, 0, 1);
      return shape.type === "Polygon" ? (shells[0] ?? null) : assemble("MultiLineString", shells);
    },
  },
  interiorRings: {
    ...piece,
    inCore: (shape) => (isPolygonal(shape) ? assemble("MultiLineString", ringsOf(shape, 1)) : null),
  },
  collectionExtract: {
    ...piece,
    check: (type) => [shapeTypeNamed(type, ["Point", "LineString", "Polygon"])],
    inCore: collectionExtract,
  },
} as const satisfies Record<string, Operation>;
