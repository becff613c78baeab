import { hasZ } from "geoframe/core";
import ArrayList from "jsts/java/util/ArrayList.js";
import OverlayOp from "jsts/org/locationtech/jts/operation/overlay/OverlayOp.js";
import CascadedPolygonUnion from "jsts/org/locationtech/jts/operation/union/CascadedPolygonUnion.js";
import PointGeometryUnion from "jsts/org/locationtech/jts/operation/union/PointGeometryUnion.js";
import { dimensionsOf, factory } from "./codec.js";
import { partsOf, vertexTest } from "./geometry.js";
import type { JstsGeometry } from "./geometry.js";
import { attempt, flattened, isValid } from "./operand.js";

// JSTS's usual route snaps vertices together when an overlay fails. The bare overlay throws, so we can decline.
function overlay(a: JstsGeometry, b: JstsGeometry): JstsGeometry {
  return OverlayOp.overlayOp(a, b, OverlayOp.UNION);
}

class UnsnappedUnion extends CascadedPolygonUnion {
  override unionActual(a: JstsGeometry, b: JstsGeometry): JstsGeometry {
    return CascadedPolygonUnion.restrictToPolygons(overlay(a, b));
  }
}

/** Declines Z, which JSTS does not carry to the points where edges cross. */
export function union(geometries: readonly JstsGeometry[]): JstsGeometry | undefined {
  if (geometries.some((geometry) => hasZ(dimensionsOf(geometry)))) return undefined;
  const parts = geometries.flatMap(partsOf).map(flattened);
  const [points, lines, polygons] = [0, 1, 2].map((n) => parts.filter((part) => part.getDimension() === n));
  if (parts.length === 0 || !lines.every(isValid)) return undefined;
  return attempt(() => {
    const nothing = factory.createPoint();
    let result = polygons.length > 0 ? dissolve(polygons) : null;
    if (lines.length > 0) {
      const noded = overlay(factory.createMultiLineString(lines), nothing);
      result = result === null ? noded : overlay(noded, result);
    }
    // Once a crossing has been rounded, engines differ on whether a point or line still lies on that edge.
    const mixed = [points, lines, polygons].filter((kind) => kind.length > 0).length > 1;
    if (mixed && !result?.getCoordinates().every(vertexTest(parts))) return undefined;
    if (points.length === 0) return result ?? undefined;
    const distinct = overlay(factory.createMultiPoint(points), nothing);
    return result === null ? distinct : (PointGeometryUnion.union(distinct, result) as JstsGeometry);
  });
}

function dissolve(polygons: readonly JstsGeometry[]): JstsGeometry {
  const list = new ArrayList(undefined);
  for (const polygon of polygons) list.add(polygon);
  return new UnsnappedUnion(list).union();
}
