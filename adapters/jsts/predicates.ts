import { predicateFromMatrix, PREDICATES } from "geoframe/core";
import type { PredicateName, Prepared } from "geoframe/core";
import IndexedPointInAreaLocator from "jsts/org/locationtech/jts/algorithm/locate/IndexedPointInAreaLocator.js";
import Location from "jsts/org/locationtech/jts/geom/Location.js";
import Point from "jsts/org/locationtech/jts/geom/Point.js";
import FastSegmentSetIntersectionFinder from "jsts/org/locationtech/jts/noding/FastSegmentSetIntersectionFinder.js";
import SegmentStringUtil from "jsts/org/locationtech/jts/noding/SegmentStringUtil.js";
import { isCollection, partsOf } from "./geometry.js";
import type { JstsCoordinate, JstsGeometry } from "./geometry.js";
import { attempt, isValid, operand } from "./operand.js";
import { areaPointsMatrix, isInShellBox, isPolygonal, isPuntal, locateInArea, relate } from "./relate.js";

type Test = (a: JstsGeometry, b: JstsGeometry) => boolean | undefined;

function byMatrix(predicate: PredicateName): Test {
  return (a, b) => {
    const matrix = relate(a, b);
    return matrix === undefined ? undefined : predicateFromMatrix(predicate, matrix);
  };
}

/** The ten predicates. */
export const predicates = Object.fromEntries(PREDICATES.map((name) => [name, byMatrix(name)])) as Record<
  PredicateName,
  Test
>;

/** What each predicate says of an area and one point, by the point's location. */
const POINT_ANSWERS = PREDICATES.map((name) =>
  [0, 1, 2].map((location) => predicateFromMatrix(name, areaPointsMatrix([location]))),
);

/** Indexes a polygon's edges. JSTS's own prepared geometry throws when it is made, but its indexes work. */
export function prepare(geometry: JstsGeometry): Prepared<JstsGeometry> | undefined {
  if (!isPolygonal(geometry)) return undefined;
  const area = operand(geometry);
  const locator = new IndexedPointInAreaLocator(area);
  const locate = (point: JstsCoordinate): number =>
    isInShellBox(point, area) ? locator.locate(point) : Location.EXTERIOR;
  let edges: FastSegmentSetIntersectionFinder | undefined;

  const intersects = (other: JstsGeometry): boolean | undefined => {
    if (isCollection(other) || !isValid(geometry) || !isValid(other)) return undefined;
    if (partsOf(other).some((part) => locate(part.getCoordinate()) !== Location.EXTERIOR)) return true;
    return attempt(() => {
      edges ??= new FastSegmentSetIntersectionFinder(SegmentStringUtil.extractSegmentStrings(area));
      if (edges.intersects(SegmentStringUtil.extractSegmentStrings(operand(other)))) return true;
      // The edges are apart, so all that is left is a part of this area lying wholly inside the other.
      if (!isPolygonal(other)) return false;
      return partsOf(area).some((part) => locateInArea(part.getCoordinate(), other) !== Location.EXTERIOR);
    });
  };

  const prepared: Prepared<JstsGeometry> = {};
  for (const [index, name] of PREDICATES.entries()) {
    const answers = POINT_ANSWERS[index];
    prepared[name] = (other) => {
      if (other instanceof Point) return answers[locate((other as JstsGeometry).getCoordinate())];
      if (isPuntal(other))
        return predicateFromMatrix(name, areaPointsMatrix(other.getCoordinates().map(locate)));
      return name === "intersects" ? intersects(other) : predicates[name](geometry, other);
    };
  }
  return prepared;
}
