export { crs } from "./crs.js";
export type { Crs, CrsInput } from "./crs.js";
export type { CrsAxis } from "./definition.js";
