import { frame, fromGeoJSON, geom } from "geoframe";
import type { Frame } from "geoframe";
import { counties, countyStates } from "./inputs.js";

/** Albers' equal-area projection of the contiguous states. */
export const ALBERS = 5070;

/** The counties of the contiguous states as valid polygons, numbered from 0 in `county`. */
export function countyFrame(crs: number): Frame {
  return frame({ state: countyStates(), geometry: counties() }, { crs: 4269 })
    .filter(geom().centroid().within("POLYGON ((-126 23, -65 23, -65 51, -126 51, -126 23))"))
    .transform(crs)
    .makeValid()
    .mutate({ geometry: geom().collectionExtract("Polygon") })
    .filter(geom().area().gt(0))
    .mutate({ county: (_, position) => position });
}

/** A copy made from plain values, so that it knows nothing of itself: not even that its polygons are valid. */
export function copyOf(original: Frame): Frame {
  return fromGeoJSON(original.toGeoJSON(), { crs: original.crs });
}
