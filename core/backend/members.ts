import type { OperationName } from "./operation-members.js";
import { OPERATION_MEMBERS } from "./operations/table.js";
import { PREDICATES } from "./predicates.js";
import type { PredicateName } from "./predicates.js";

export const REQUIRED_MEMBERS = ["isGeometry", "boundingBox", "combineGeometry"] as const;

/** The pairs of members that each make a codec, quickest first. */
export const CODECS = [
  ["toShape", "fromShape"],
  ["toWkb", "fromWkb"],
  ["toGeoJSON", "fromGeoJSON"],
] as const;

/** A member that `capabilities` reports on. */
export type MemberName =
  | (typeof REQUIRED_MEMBERS)[number]
  | (typeof CODECS)[number][number]
  | PredicateName
  | "relate"
  | OperationName;

export const MEMBERS: readonly MemberName[] = [
  ...REQUIRED_MEMBERS,
  ...CODECS.flat(),
  ...PREDICATES,
  "relate",
  ...OPERATION_MEMBERS,
];
