import { ENCLOSURES } from "./enclosures.js";
import { LINES } from "./lines.js";
import { MEASURES } from "./measures.js";
import type { MemberCheck } from "./member-check.js";
import { OFFSETS } from "./offsets.js";
import { OVERLAYS } from "./overlays.js";
import { SHAPES } from "./shapes.js";
import { TILINGS } from "./tilings.js";
import { EDITS } from "./edits.js";

/** The checks of each operation, by its member's name. A test fails if core's table has a member that this lacks. */
export const MEMBER_CHECKS: Readonly<Partial<Record<string, MemberCheck>>> = {
  ...MEASURES,
  ...SHAPES,
  ...OVERLAYS,
  ...ENCLOSURES,
  ...OFFSETS,
  ...TILINGS,
  ...LINES,
  ...EDITS,
};
