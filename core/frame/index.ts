export { bindCols, bindRows } from "./bind.js";
export { frame } from "./create.js";
export type { FrameOptions } from "./create.js";
export { Frame } from "./frame.js";
export { fromGeoJSON } from "./from-geojson.js";
export type { ActiveGeometry, GroupedBy, LooseRow, WithRoles } from "./row-types.js";
export type { TransformOptions } from "../spatial/transform.js";
export { makeCube } from "./make-cube.js";
