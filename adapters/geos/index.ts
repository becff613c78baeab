import { register } from "geoframe/core";
import { geos } from "./backend.js";

register(geos);

export { geos };
export type { GeosGeometry } from "./geometry.js";
export { fromPointer, withPointer } from "./pointers.js";
export type { GeosLibrary } from "./pointers.js";
