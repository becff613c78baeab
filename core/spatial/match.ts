import { PREDICATES } from "../backend/predicates.js";
import type { PredicateName } from "../backend/predicates.js";
import type { Pairs } from "../backend/typeclass.js";
import type { GeometryVector } from "../backend/vector.js";
import { requireSameCrs } from "../crs/crs.js";
import { badInput, describeValue, located } from "../errors.js";
import { checkOptions, finiteNumber, oneOf } from "../options.js";
import { activeGeometry } from "../table/geometry-role.js";
import { PairList } from "../table/pairs.js";
import type { Table } from "../table/table.js";
import { matchVectors } from "./indexed-match.js";
import { pairsWithin } from "./nearby.js";
import { isPattern, matchPattern } from "./pattern-match.js";
import type { RelatePattern } from "./pattern-match.js";

/** A predicate of your own: for each left geometry, the positions of the right ones that it matches. */
export type MatchFunction = (left: unknown[], right: unknown[]) => readonly ArrayLike<number>[];

export interface MatchOptions {
  /** A name, a DE-9IM pattern or a function. The default is `"intersects"`, unless `distance` is given. */
  readonly predicate?: PredicateName | "withinDistance" | RelatePattern | MatchFunction;
  /** How far `"withinDistance"` reaches, ends included: in metres on longitude/latitude. */
  readonly distance?: number;
}

export const MATCH_OPTIONS = ["predicate", "distance"] as const;

/** A way to find the pairs of rows that match, ordered by left row and then right. */
export type Matcher = (x: Table, y: Table, options: MatchOptions) => Pairs;

/** The active geometry of two tables, in one CRS and on the left one's engine. */
export function alignGeometry(x: Table, y: Table): [GeometryVector, GeometryVector] {
  const [left, right] = [activeGeometry(x), activeGeometry(y, "the other frame")];
  requireSameCrs(left.crs, right.crs);
  return [left.vector, right.vector.to(left.engine)];
}

/** The pairs of rows whose geometries match, ordered by left row and then right. */
export function match(x: Table, y: Table, options: MatchOptions): Pairs {
  const { predicate, distance } = checkPredicate(options);
  if (predicate === "withinDistance") return pairsWithin(x, y, distance);
  const vectors = alignGeometry(x, y);
  if (typeof predicate === "function") return matchByFunction(...vectors, predicate);
  return isPattern(predicate) ? matchPattern(...vectors, predicate) : matchVectors(...vectors, predicate);
}

/** The predicate and its distance, with defaults filled in. */
export function checkPredicate({ predicate, distance }: MatchOptions): Required<MatchOptions> {
  predicate ??= distance === undefined ? "intersects" : "withinDistance";
  if (predicate === "withinDistance") return { predicate, distance: finiteNumber("distance", distance, 0) };
  if (typeof predicate !== "function" && !isPattern(predicate)) {
    if (/^[TF*\d]{2}/.test(String(predicate))) {
      throw badInput(
        `${describeValue(predicate)} is not a DE-9IM pattern. Give nine of T, F, *, 0, 1 and 2, as in "T*F**F***".`,
      );
    }
    oneOf("predicate", predicate, [...PREDICATES, "withinDistance"]);
  }
  if (distance !== undefined)
    throw badInput('distance goes only with the predicate "withinDistance". Leave one of them out.');
  return { predicate, distance: 0 };
}

/** For each row of `x`, the ascending positions of the rows of `y` that it matches. */
export function matches(x: Table, y: Table, options: MatchOptions, find: Matcher): number[][] {
  checkOptions(options, MATCH_OPTIONS);
  const { left, right } = find(x, y, options);
  const lists = Array.from({ length: x.length }, (): number[] => []);
  for (let i = 0; i < left.length; i++) lists[left[i]].push(right[i]);
  return lists;
}

function matchByFunction(x: GeometryVector, y: GeometryVector, predicate: MatchFunction): Pairs {
  const values = (vector: GeometryVector): unknown[] =>
    Array.from({ length: vector.length }, (_, row) => vector.get(row));
  let lists: readonly ArrayLike<number>[];
  try {
    lists = predicate(values(x), values(y));
  } catch (error) {
    throw located("the predicate", error);
  }
  if (!Array.isArray(lists) || lists.length !== x.length) {
    throw badInput(
      `the predicate must return an array of positions for each of the ${x.length} rows, not ${describeValue(lists)}.`,
    );
  }
  const pairs = new PairList();
  const isPosition = (j: number): boolean => Number.isInteger(j) && j >= 0 && j < y.length;
  for (const [row, list] of lists.entries()) {
    const positions = typeof list?.length === "number" ? Array.from<number>(list) : [NaN];
    if (!positions.every(isPosition)) {
      throw badInput(
        `for row ${row}, the predicate must return an array of positions from 0 to ${y.length - 1}.`,
      );
    }
    for (const j of new Set(positions.sort((a, b) => a - b))) pairs.add(row, j);
  }
  return pairs.finish();
}
