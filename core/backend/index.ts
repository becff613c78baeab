export { defineBackend } from "./define.js";
export { QUADRANT_SEGMENTS } from "./operation-members.js";
export type { OperationMembers, OperationName } from "./operation-members.js";
export { converse, predicateFromMatrix, PREDICATES } from "./predicates.js";
export type { PredicateName } from "./predicates.js";
export type { Backend, BackendDefinition, Kernels, Pairs, Prepared, Storage } from "./typeclass.js";
