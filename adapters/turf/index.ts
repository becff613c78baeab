import { register } from "geoframe/core";
import { turf } from "./backend.js";

register(turf);

export { turf };
