export type { ReadOptions } from "./options.js";
export { read } from "./read.js";
export type { Source } from "./source.js";
