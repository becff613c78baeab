export type { ReadOptions } from "./options.js";
export type { Progress } from "./progress.js";
export { listLayers, read, readBatches } from "./read.js";
export type { BatchOptions } from "./read.js";
export type { Source } from "./storage/source.js";
export type { Destination } from "./writing/destination.js";
export type { WriteOptions } from "./writing/options.js";
export { write, writeBytes } from "./writing/write.js";
