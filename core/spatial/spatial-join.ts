import type { Pairs } from "../backend/typeclass.js";
import { badInput, describeValue, quote } from "../errors.js";
import { checkOptions, finiteNumber, flag, oneOf, wholeNumber } from "../options.js";
import { NumberColumn } from "../table/column.js";
import { activeGeometry, GEOMETRY, geometryName } from "../table/geometry-role.js";
import { withUnmatched } from "../table/pairs.js";
import type { JoinKind } from "../table/pairs.js";
import { putColumns, rebuild, withRole } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { joinRows } from "../verbs/join-rows.js";
import type { JoinSide, Suffix } from "../verbs/join-rows.js";
import { replaceGeometry } from "./active-geometry.js";
import { largestOverlaps } from "./intersections.js";
import { alignGeometry, MATCH_OPTIONS } from "./match.js";
import type { Matcher, MatchOptions } from "./match.js";
import { nearestPairs } from "./nearby.js";

interface JoinOptions {
  /** Whose unmatched rows stay. The default is `"left"`. A right join has the right frame's geometry. */
  readonly how?: JoinKind;
  /** Added to the names that both frames have. The default is `["_x", "_y"]`. */
  readonly suffix?: Suffix;
  /** Whether the other frame's geometry stays, as an ordinary column. If its name is taken, it alone gets a suffix. */
  readonly keepGeometry?: boolean;
}

export interface SpatialJoinOptions extends MatchOptions, JoinOptions {
  /** Whether each row keeps only the match that it overlaps most. Ties go by position in `y`. */
  readonly largest?: boolean;
}

export interface NearestJoinOptions extends JoinOptions {
  /** How many neighbours each row gets. The default is 1. */
  readonly k?: number;
  /** The furthest that a neighbour may be: in metres on longitude/latitude. */
  readonly maxDistance?: number;
  /** The name of a new column for each pair's distance. */
  readonly distanceColumn?: string;
}

const JOIN_OPTIONS = ["how", "suffix", "keepGeometry"] as const;

export const SPATIAL_JOIN_OPTIONS = [...MATCH_OPTIONS, ...JOIN_OPTIONS, "largest"] as const;

/** A row for each pair of rows whose geometries match, with the columns of both and one side's geometry. */
export function spatialJoin(x: Table, y: Table, options: SpatialJoinOptions, find: Matcher): Table {
  checkOptions(options, SPATIAL_JOIN_OPTIONS);
  const join = joiner(x, y, options);
  const largest = flag("largest", options.largest);
  const pairs = find(x, y, options);
  return join(largest ? largestOverlaps(...alignGeometry(x, y), pairs, activeGeometry(x).crs) : pairs).table;
}

/** A row for each of the `k` rows of `y` that are nearest to each row of `x`, nearest first. */
export function nearestJoin(x: Table, y: Table, options: NearestJoinOptions): Table {
  checkOptions(options, [...JOIN_OPTIONS, "k", "maxDistance", "distanceColumn"]);
  const { k = 1, maxDistance = Infinity, distanceColumn: name } = options;
  wholeNumber("k", k, 1);
  if (maxDistance !== Infinity) finiteNumber("maxDistance", maxDistance, 0);
  if (name !== undefined && typeof name !== "string")
    throw badInput(`distanceColumn must be a name, not ${describeValue(name)}.`);
  const join = joiner(x, y, options);
  const { pairs, distances } = nearestPairs(x, y, { k, maxDistance, measured: name !== undefined });
  const { table, rows } = join(pairs);
  if (name === undefined) return table;
  if (table.columns.has(name))
    throw badInput(`there is already a column ${quote(name)}. Give distanceColumn another name.`);
  let next = 0;
  const values = Float64Array.from(rows.left, (row, i) =>
    row < 0 || rows.right[i] < 0 ? NaN : distances[next++],
  );
  return putColumns(table, new Map([[name, NumberColumn.of(values)]]));
}

/** Checks the options before any search, and gives the function that makes the result from the matches. */
function joiner(x: Table, y: Table, options: JoinOptions): (pairs: Pairs) => { table: Table; rows: Pairs } {
  const how = oneOf("how", options.how ?? "left", ["left", "inner", "right", "full"]);
  const keep = flag("keepGeometry", options.keepGeometry);
  const { suffix } = options;
  return (pairs) => {
    const rows = withUnmatched(pairs, how, x.length, y.length);
    const { engine } = activeGeometry(x);
    const right = keep || how === "right" ? replaceGeometry(y, (column) => column.to(engine)) : y;
    const table =
      how === "right"
        ? joinRows(keep ? inactive(x, y, suffix?.[0] || "_x") : attributesOf(x), wholeOf(right), rows, suffix)
        : joinRows(
            wholeOf(x),
            keep ? inactive(right, x, suffix?.[1] || "_y") : attributesOf(y),
            rows,
            suffix,
          );
    return { table, rows };
  };
}

export function wholeOf(table: Table): JoinSide {
  return { table, columns: [...table.columns.keys()] };
}

/** Every column but the active geometry. */
export function attributesOf(table: Table): JoinSide {
  return { table, columns: [...table.columns.keys()].filter((name) => name !== geometryName(table)) };
}

/** Every column, with the geometry made an ordinary one under a name that the other table lacks. */
function inactive(table: Table, other: Table, ending: string): JoinSide {
  const old = geometryName(table) as string;
  let name = old;
  while (other.columns.has(name) || (name !== old && table.columns.has(name))) name += ending;
  const names = new Map([...table.columns.keys()].map((key) => [key, key === old ? name : key]));
  const columns = new Map([...table.columns].map(([key, column]) => [key === old ? name : key, column]));
  return wholeOf(rebuild(withRole(table, GEOMETRY, null), { columns, names }));
}
