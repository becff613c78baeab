import { register } from "geoframe/core";
import { backend } from "./backend.js";

register(backend);

export { backend };
export { MyGeometry } from "./geometry.js";
export { samples } from "./samples.js";
