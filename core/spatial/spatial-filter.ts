import { checkOptions } from "../options.js";
import { flagRows } from "../table/pairs.js";
import { takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { flaggedRows } from "../verbs/filter.js";
import { MATCH_OPTIONS } from "./match.js";
import type { Matcher, MatchOptions } from "./match.js";

/** Keeps the rows of `x` that match at least one row of `y`. */
export function spatialFilter(x: Table, y: Table, options: MatchOptions, find: Matcher): Table {
  checkOptions(options, MATCH_OPTIONS);
  return takeRows(x, flaggedRows(flagRows(find(x, y, options).left, x.length)));
}
