export { endsWith, except, startsWith } from "./selection.js";
export type { Selector } from "./selection.js";
