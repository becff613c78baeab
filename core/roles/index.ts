export { defineRole } from "../table/role.js";
export type {
  Role,
  RoleChange,
  RoleLoss,
  RoleState,
  RoleSummary,
  RoleTable,
  RowGroups,
} from "../table/role.js";
export type { ColumnView } from "../table/column.js";
export type { Interval } from "./series/timeline.js";
export { hasTag } from "./tags.js";
