import "geoframe/s2";
import { fromWkt } from "../../support/frames.js";

export const onSphere = (wkt, options = {}) => fromWkt(wkt, { backend: "s2", crs: 4326, ...options });
