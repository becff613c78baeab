import { applyOperation } from "../backend/apply.js";
import { OPERATIONS } from "../backend/operations/table.js";
import { requireValid } from "../backend/require-valid.js";
import { GeometryVector } from "../backend/vector.js";
import { requireSameCrs } from "../crs/crs.js";
import { at } from "../errors.js";
import { assemble } from "../geometry/assemble.js";
import { membersOf } from "../geometry/parts.js";
import type { Shape } from "../geometry/shape.js";
import { GeometryFinder } from "../table/geometry-from.js";
import { activeGeometry } from "../table/geometry-role.js";
import { tableIn } from "../table/table.js";
import type { Table } from "../table/table.js";
import { BoxIndex } from "./box-index.js";
import { rowPerPiece } from "./explode.js";

/** A row for each piece that blades cut each geometry into. They are the rows of a frame, or one geometry. */
export function split(table: Table, given: unknown): Table {
  const { vector: x, engine, crs } = activeGeometry(table);
  const frame = tableIn(given);
  const other = frame && activeGeometry(frame, "the blade");
  if (other) requireSameCrs(crs, other.crs);
  const blades =
    other?.vector ?? at("the blade", () => new GeometryFinder(table.scope, engine).convert([given], true));
  requireValid(blades, " of the blade");
  const index = new BoxIndex(blades.coveringBoxes());
  const boxes = x.coveringBoxes();
  const y = GeometryVector.fromShapes(engine, x.length, (row) => {
    const near = index.search(boxes[4 * row], boxes[4 * row + 1], boxes[4 * row + 2], boxes[4 * row + 3]);
    return assemble(
      "GeometryCollection",
      near.map((blade) => blades.straightShapeAt(blade) as Shape),
    );
  });
  y.knownValid = true;
  const cut = applyOperation({ operation: OPERATIONS.split, crs, x, y, rest: [] }) as GeometryVector;
  return rowPerPiece(table, (shape, row) => {
    const pieces = membersOf(cut.shapeAt(row) as Shape);
    return pieces.length > 0 ? pieces : [shape];
  });
}
