import type { PredicateName } from "geoframe/core";
import { asBoolean, asText, binary } from "./calls.js";
import type { GeosGeometry } from "./geometry.js";

export const relate = binary("_GEOSRelate_r", asText);

export const predicates: Record<PredicateName, (a: GeosGeometry, b: GeosGeometry) => boolean> = {
  intersects: binary("_GEOSIntersects_r", asBoolean),
  contains: binary("_GEOSContains_r", asBoolean),
  within: binary("_GEOSWithin_r", asBoolean),
  crosses: binary("_GEOSCrosses_r", asBoolean),
  covers: binary("_GEOSCovers_r", asBoolean),
  coveredBy: binary("_GEOSCoveredBy_r", asBoolean),
  equals: binary("_GEOSEquals_r", asBoolean),
  disjoint: binary("_GEOSDisjoint_r", asBoolean),
  touches: binary("_GEOSTouches_r", asBoolean),
  overlaps: binary("_GEOSOverlaps_r", asBoolean),
};
