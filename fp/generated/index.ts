// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
export * from "./base.js";
export * from "./column-verbs.js";
export * from "./crs-verbs.js";
export * from "./cube-verbs.js";
export * from "./describe-verbs.js";
export * from "./geometry-verbs.js";
export * from "./group-verbs.js";
export * from "./join-verbs.js";
export * from "./making-verbs.js";
export * from "./reshape-verbs.js";
export * from "./role-verbs.js";
export * from "./row-verbs.js";
export * from "./series-verbs.js";
export * from "./spatial-verbs.js";
