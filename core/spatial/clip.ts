import { dissolve } from "../backend/dissolve.js";
import { boxArgument } from "../backend/operations/arguments.js";
import { requireValid } from "../backend/require-valid.js";
import { GeometryVector } from "../backend/vector.js";
import { at } from "../errors.js";
import { boxShape } from "../geometry/parts.js";
import { checkOptions, flag } from "../options.js";
import { GeometryFinder } from "../table/geometry-from.js";
import { activeGeometry } from "../table/geometry-role.js";
import { flagRows } from "../table/pairs.js";
import { tableIn } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flaggedRows } from "../verbs/filter.js";
import { matchVectors } from "./indexed-match.js";
import { alignGeometry } from "./match.js";
import { filled, withPieces } from "./pieces.js";
import { overlayRows } from "./row-operations.js";

export interface ClipOptions {
  /** Whether to drop pieces of a lower dimension than their row's, such as the line where two polygons touch. */
  readonly keepGeometryType?: boolean;
}

/** The part of each row that lies in a mask, which is a frame, a geometry or a box. A row that the mask covers is left as it is. */
export function clip(x: Table, mask: unknown, options: ClipOptions): Table {
  checkOptions(options, ["keepGeometryType"]);
  const keepType = flag("keepGeometryType", options.keepGeometryType);
  const { vector, engine } = activeGeometry(x);
  const masks = maskVector(x, mask);
  requireValid(vector);
  requireValid(masks, " of the mask");
  const pairs = matchVectors(vector, masks, "intersects");
  const rows = flaggedRows(flagRows(pairs.left, x.length));
  const met = vector.take(rows);
  const used = flaggedRows(flagRows(pairs.right, masks.length));
  const whole = used.length === 1 ? masks.take(used) : dissolve(masks, "union", 1, () => used);
  whole.knownValid = true;
  const covered = flagRows(matchVectors(met, whole, "coveredBy").left, rows.length);
  const cut = overlayRows("intersection", met.take(rows.map((_, i) => (covered[i] ? -1 : i))), whole);
  const clipped = GeometryVector.fromShapes(engine, rows.length, (i) => (covered[i] ? met : cut).shapeAt(i));
  const pieces = { left: rows, right: new Int32Array(rows.length), vector: clipped };
  return withPieces(x, filled([pieces], vector, keepType));
}

function maskVector(x: Table, mask: unknown): GeometryVector {
  const table = tableIn(mask);
  if (table) return alignGeometry(x, table)[1];
  const { engine } = activeGeometry(x);
  const isObject = typeof mask === "object" && mask !== null && !Array.isArray(mask);
  if (typeof mask === "string" || (isObject && !("xmin" in mask)))
    return at("the mask", () => new GeometryFinder(x.scope, engine).convert([mask], true));
  const shape = boxShape(boxArgument("a mask that is neither a frame nor a geometry", mask));
  return GeometryVector.fromShapes(engine, 1, () => shape);
}
