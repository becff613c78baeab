export { across } from "./across.js";
export { endsWith, everything, except, startsWith, where } from "./selection.js";
export type { Selector } from "./selection.js";
