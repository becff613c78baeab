import { checkOptions, oneOf } from "../options.js";
import { activeGeometry, geometryName } from "../table/geometry-role.js";
import { withUnmatched } from "../table/pairs.js";
import type { JoinKind } from "../table/pairs.js";
import type { Table } from "../table/table.js";
import { joinRows } from "../verbs/join-rows.js";
import type { JoinSide, Suffix } from "../verbs/join-rows.js";
import { replaceGeometry } from "./active-geometry.js";
import { match, MATCH_OPTIONS } from "./match.js";
import type { MatchOptions } from "./match.js";

export interface SpatialJoinOptions extends MatchOptions {
  /** Whose unmatched rows stay. The default is `"left"`. A right join has the right frame's geometry. */
  readonly how?: JoinKind;
  /** Added to the names that both frames have. The default is `["_x", "_y"]`. */
  readonly suffix?: Suffix;
}

/** A row for each pair of rows whose geometries match, with the columns of both and one side's geometry. */
export function spatialJoin(x: Table, y: Table, options: SpatialJoinOptions): Table {
  checkOptions(options, [...MATCH_OPTIONS, "how", "suffix"]);
  const how = oneOf("how", options.how ?? "left", ["left", "inner", "right", "full"]);
  const pairs = withUnmatched(match(x, y, options), how, x.length, y.length);
  if (how !== "right") return joinRows(side(x, true), side(y, false), pairs, options.suffix);
  const right = replaceGeometry(y, (column) => column.to(activeGeometry(x).engine));
  return joinRows(side(x, false), side(right, true), pairs, options.suffix);
}

function side(table: Table, withGeometry: boolean): JoinSide {
  return {
    table,
    columns: [...table.columns.keys()].filter((name) => withGeometry || name !== geometryName(table)),
  };
}
