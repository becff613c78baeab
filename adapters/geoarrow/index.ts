import { register } from "geoframe/core";
import { geoarrow } from "./backend.js";

register(geoarrow);

export { geoarrow };
export type { GeoArrowGeometry } from "./geometry.js";
