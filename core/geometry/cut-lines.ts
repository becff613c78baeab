import Flatbush from "flatbush";
import { lineShape } from "./parts.js";
import { edgesOf, PLANAR_RULER, vertexAlong } from "./ruler.js";
import type { LineStringShape, PointShape } from "./shape.js";

/** How far off an edge a point may be, as a share of the size of its coordinates. It allows for rounding. */
const SLACK = 1e-14;

/** Cuts lines wherever one of the points lies on them. The pieces keep their order, direction, Z and M. */
export function cutLines(
  lines: readonly LineStringShape[],
  points: readonly PointShape[],
): LineStringShape[] {
  if (points.length === 0) return [...lines];
  const index = new Flatbush(points.length);
  for (const { coordinates } of points) index.add(coordinates[0], coordinates[1]);
  index.finish();

  return lines.flatMap(({ coordinates: run, dimensions }) => {
    const stride = dimensions.length;
    const pieces: number[][] = [];
    let piece = Array.from(run.subarray(0, stride));
    // A cut takes effect only between two stretches that have length.
    let [hasLength, cutHere] = [false, false];
    const extend = (vertex: readonly number[]): void => {
      const end = piece.slice(-stride);
      if (vertex[0] !== end[0] || vertex[1] !== end[1]) {
        if (cutHere && hasLength) {
          pieces.push(piece);
          piece = end;
        }
        [hasLength, cutHere] = [true, false];
      }
      piece.push(...vertex);
    };
    edgesOf(PLANAR_RULER, run, stride).forEach((edge, i) => {
      const [ax, ay, bx, by] = [0, 1, stride, stride + 1].map((offset) => run[i * stride + offset]);
      const slack = SLACK * Math.max(Math.abs(ax), Math.abs(ay), Math.abs(bx), Math.abs(by));
      const cuts = index
        .search(
          Math.min(ax, bx) - slack,
          Math.min(ay, by) - slack,
          Math.max(ax, bx) + slack,
          Math.max(ay, by) + slack,
        )
        .map((found) => points[found].coordinates)
        .map(([x, y]) => ({ x, y, ...edge.nearest(x, y) }))
        .filter(({ distance }) => distance <= slack)
        .sort((a, b) => a.share - b.share);
      let [reached, cutAtEnd] = [0, false];
      for (const { x, y, share } of cuts) {
        if ((1 - share) * edge.length <= slack) {
          cutAtEnd = true;
          break;
        }
        if ((share - reached) * edge.length > slack)
          extend([x, y, ...vertexAlong(run, stride, i, edge, share).slice(2)]);
        [reached, cutHere] = [share, true];
      }
      extend(vertexAlong(run, stride, i, edge, 1));
      cutHere ||= cutAtEnd;
    });
    return [...pieces, piece].map((vertices) => lineShape(Float64Array.from(vertices), dimensions));
  });
}
