import { register } from "geoframe/core";
import "geoframe/epsg";
import { geoarrow } from "geoframe/geoarrow";
import "geoframe/geos";

register(geoarrow, { default: true });

export * from "geoframe/core";
export * from "./io/index.js";
