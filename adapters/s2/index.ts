import { register } from "geoframe/core";
import { s2 } from "./backend.js";

register(s2);

export { s2 };
export type { S2Geometry } from "./geometry.js";
