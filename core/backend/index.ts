export type { Capabilities, Capability } from "./capabilities.js";
export { defineBackend } from "./define.js";
export type { MemberName } from "./members.js";
export { QUADRANT_SEGMENTS } from "./operation-members.js";
export type { BufferStyle, Circle, JoinStyle, OperationMembers, OperationName } from "./operation-members.js";
export { converse, predicateFromMatrix, PREDICATES } from "./predicates.js";
export type { PredicateName } from "./predicates.js";
export { backends, capabilities, createRegistry, register } from "./registry.js";
export type { RegisterOptions, Registry, RegistryOptions } from "./registry.js";
export type {
  Backend,
  BackendDefinition,
  Dissolved,
  Kernels,
  Pairs,
  PlanarEngine,
  Prepared,
  Storage,
} from "./typeclass.js";
