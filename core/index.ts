export { GeoframeError } from "./errors.js";
export type { ErrorCode } from "./errors.js";
export { onWarning } from "./warnings.js";
export type { Warning } from "./warnings.js";
export * from "./geometry/index.js";
export * from "./backend/index.js";
