import { dissolve } from "../backend/dissolve.js";
import type { Pairs } from "../backend/typeclass.js";
import { GeometryVector } from "../backend/vector.js";
import { checkOptions, flag, oneOf } from "../options.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry, geometryName } from "../table/geometry-role.js";
import { bucketRows } from "../table/groups.js";
import { rebuild } from "../table/primitives.js";
import { columnOf } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flaggedRows } from "../verbs/filter.js";
import { joinRows } from "../verbs/join-rows.js";
import type { Suffix } from "../verbs/join-rows.js";
import { matchVectors } from "./indexed-match.js";
import { intersections, requireBothValid } from "./intersections.js";
import { alignGeometry } from "./match.js";
import { filled, withPieces } from "./pieces.js";
import type { Pieces } from "./pieces.js";
import { overlayRows } from "./row-operations.js";
import { attributesOf, wholeOf } from "./spatial-join.js";

const KINDS = ["intersection", "union", "difference", "symmetricDifference", "identity"] as const;

export type OverlayKind = (typeof KINDS)[number];

export interface OverlayOptions {
  /** Which pieces stay. The default is `"intersection"`. */
  readonly how?: OverlayKind;
  /** Added to the names that both frames have. The default is `["_x", "_y"]`. */
  readonly suffix?: Suffix;
  /** Whether to keep only pieces of the left frame's dimension. The default is true. */
  readonly keepGeometryType?: boolean;
}

/** With more neighbours than this, uniting them is quicker than taking them away one at a time. */
const MOST_SUBTRACTIONS = 4;

/** Cuts the geometries of two tables by each other: shared pieces, then those of `x` alone, then of `y` alone. */
export function overlay(x: Table, y: Table, options: OverlayOptions): Table {
  checkOptions(options, ["how", "suffix", "keepGeometryType"]);
  const how = oneOf("how", options.how ?? "intersection", KINDS);
  const keepType = flag("keepGeometryType", options.keepGeometryType, true);
  const [a, b] = alignGeometry(x, y);
  requireBothValid(a, b);
  const pairs = matchVectors(a, b, "intersects");
  const everyRow = ({ length }: Table): Int32Array => Int32Array.from({ length }, (_, row) => row);
  const noRow = ({ length }: Table): Int32Array => new Int32Array(length).fill(-1);

  const sets: Pieces[] = [];
  if (how !== "difference" && how !== "symmetricDifference")
    sets.push({ ...pairs, vector: intersections(a, b, pairs) });
  if (how !== "intersection")
    sets.push({ left: everyRow(x), right: noRow(x), vector: remainders(a, b, pairs) });
  if (how === "union" || how === "symmetricDifference") {
    const vector = remainders(b, a, { left: pairs.right, right: pairs.left });
    sets.push({ left: noRow(y), right: everyRow(y), vector });
  }
  const pieces = filled(sets, a, keepType);
  if (how === "difference") return withPieces(x, pieces);

  const joined = joinRows(wholeOf(x), attributesOf(y), pieces, options.suffix);
  const active = geometryName(joined) as string;
  const columns = new Map(attributesOf(joined).columns.map((key) => [key, columnOf(joined, key)]));
  return rebuild(joined, {
    columns: columns.set(active, GeometryColumn.of(pieces.vector, activeGeometry(x).crs)),
  });
}

/** What is left of each row of `x` outside the rows of `y` that it is paired with. */
function remainders(x: GeometryVector, y: GeometryVector, pairs: Pairs): GeometryVector {
  const { starts, rows } = bucketRows(pairs.left, x.length);
  const neighbours = rows.map((pair) => pairs.right[pair]);
  const countOf = (row: number): number => starts[row + 1] - starts[row];
  const rowsWhere = (test: (count: number) => boolean): Int32Array =>
    flaggedRows(Uint8Array.from({ length: x.length }, (_, row) => +test(countOf(row))));

  let left = x;
  const subtract = (from: Int32Array, others: GeometryVector): void => {
    if (from.length === 0) return;
    others.knownValid = true;
    const sources = Int32Array.from({ length: x.length }, (_, row) => row);
    from.forEach((row, i) => (sources[row] = x.length + i));
    left = GeometryVector.concat([left, overlayRows("difference", left.take(from), others)]).take(sources);
    left.knownValid = true;
  };
  for (let round = 0; round < MOST_SUBTRACTIONS; round++) {
    const few = rowsWhere((count) => count > round && count <= MOST_SUBTRACTIONS);
    subtract(few, y.take(few.map((row) => neighbours[starts[row] + round])));
  }
  const many = rowsWhere((count) => count > MOST_SUBTRACTIONS);
  const neighboursOf = (i: number): Int32Array => neighbours.subarray(starts[many[i]], starts[many[i] + 1]);
  if (many.length > 0) subtract(many, dissolve(y, "union", many.length, neighboursOf));
  return left;
}
