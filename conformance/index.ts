export { checkBackend } from "./check-backend.js";
export type { CheckOptions, CheckReport } from "./check-backend.js";
export type { Failure } from "./law.js";
