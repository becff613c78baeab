import { register } from "geoframe/core";
import { jsts } from "./backend.js";

register(jsts);

export { jsts };
export type { JstsCoordinate, JstsGeometry } from "./geometry.js";
