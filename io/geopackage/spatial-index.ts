import type { Box } from "../../core/geometry/box.js";
import { meetsBox } from "../wanted.js";
import { damaged, type Database, identifier } from "./database.js";

const ROOT = 1n;
/** A node has the tree's depth and its count of cells. A cell has an id, then xmin, xmax, ymin and ymax. */
const [NODE_HEADER_BYTES, CELL_BYTES] = [4, 24];

/**
 * The keys of the rows that an R-tree finds in a box, or `null` if there is no such index. sql.js lacks the
 * module that would search it, but its nodes are in a plain table.
 */
export function keysInBox(database: Database, index: string, bbox: Box): bigint[] | null {
  const table = `${index}_node`;
  if (database.kindOf(table) !== "table") return null;
  const seen = new Set<bigint>();
  const node = (id: bigint): DataView => {
    const data = database.value(`SELECT data FROM ${identifier(table)} WHERE nodeno = ?`, id);
    const sound = data instanceof Uint8Array && data.length >= NODE_HEADER_BYTES && !seen.has(id);
    seen.add(id);
    if (sound && NODE_HEADER_BYTES + CELL_BYTES * (256 * data[2] + data[3]) <= data.length)
      return new DataView(data.buffer, data.byteOffset, data.length);
    throw damaged(`node ${id} of its spatial index is missing or broken`);
  };
  const children = (view: DataView): bigint[] => {
    const ids: bigint[] = [];
    for (let cell = 0; cell < view.getUint16(2); cell++) {
      const at = NODE_HEADER_BYTES + CELL_BYTES * cell;
      const side = (i: number): number => view.getFloat32(at + 8 + 4 * i);
      if (meetsBox(bbox, side(0), side(2), side(1), side(3))) ids.push(view.getBigInt64(at));
    }
    return ids;
  };
  const root = node(ROOT);
  let ids = children(root);
  for (let depth = root.getUint16(0); depth > 0; depth--) ids = ids.flatMap((id) => children(node(id)));
  return ids;
}
