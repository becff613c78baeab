import { GeoframeError } from "../errors.js";
import { MAX_PAIRS } from "../table/pairs.js";

/** Refuses a result that is too large, before any of it is allocated. */
export function requireFew(count: number, what: string, fix: string, most = MAX_PAIRS): void {
  if (count <= most) return;
  throw new GeoframeError(
    "limit",
    `the result would have ${count} ${what}, and the limit is ${most}. ${fix}`,
  );
}
