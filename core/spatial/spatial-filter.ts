import { checkOptions } from "../options.js";
import { flagRows } from "../table/pairs.js";
import { takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { flaggedRows } from "../verbs/filter.js";
import { match, MATCH_OPTIONS } from "./match.js";
import type { MatchOptions } from "./match.js";

/** Keeps the rows of `x` that match at least one row of `y`. */
export function spatialFilter(x: Table, y: Table, options: MatchOptions): Table {
  checkOptions(options, MATCH_OPTIONS);
  return takeRows(x, flaggedRows(flagRows(match(x, y, options).left, x.length)));
}
