import RobustLineIntersector from "jsts/org/locationtech/jts/algorithm/RobustLineIntersector.js";
import MCIndexSegmentSetMutualIntersector from "jsts/org/locationtech/jts/noding/MCIndexSegmentSetMutualIntersector.js";
import SegmentStringUtil from "jsts/org/locationtech/jts/noding/SegmentStringUtil.js";
import { vertexTest } from "./geometry.js";
import type { JstsCoordinate, JstsGeometry } from "./geometry.js";

/** As a share of a point's largest ordinate: about a thousand rounding errors. */
const NEAR = 2 ** -42;

interface SegmentString {
  getCoordinate(index: number): JstsCoordinate;
}

type CrossingTest = (crossing: JstsCoordinate, ends: readonly JstsCoordinate[]) => boolean;

/** Whether edges of `a` and `b` cross, away from their ends, at a point that passes `test`. */
function someCrossing(a: JstsGeometry, b: JstsGeometry, test: CrossingTest): boolean {
  const intersector = new RobustLineIntersector();
  let found = false;
  const edges = new MCIndexSegmentSetMutualIntersector(SegmentStringUtil.extractSegmentStrings(a));
  edges.process(SegmentStringUtil.extractSegmentStrings(b), {
    isDone: () => found,
    processIntersections(p: SegmentString, i: number, q: SegmentString, j: number) {
      const ends = [p.getCoordinate(i), p.getCoordinate(i + 1), q.getCoordinate(j), q.getCoordinate(j + 1)];
      intersector.computeIntersection(...ends);
      found ||= intersector.isProper() && test(intersector.getIntersection(0), ends);
    },
  });
  return found;
}

export function crossesItself(lines: JstsGeometry): boolean {
  return someCrossing(lines, lines, () => true);
}

/** Whether edges cross at a third edge's vertex, which JSTS overlooks, or within rounding of their own ends. */
export function crossNearVertex(a: JstsGeometry, b: JstsGeometry): boolean {
  let isVertex: ((point: JstsCoordinate) => boolean) | undefined;
  return someCrossing(a, b, (crossing, ends) => {
    if ((isVertex ??= vertexTest([a, b]))(crossing)) return true;
    const { x, y } = crossing;
    const near = NEAR * Math.max(...ends.flatMap((end) => [Math.abs(end.x), Math.abs(end.y)]));
    return ends.some((end) => Math.abs(end.x - x) <= near && Math.abs(end.y - y) <= near);
  });
}
