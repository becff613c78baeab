import type { Frame } from "geoframe";
import { TABLE } from "../core/table/table.js";

/** Gathers every column of a result, which a frame puts off until the column is read. */
export function built(result: Frame): Frame {
  for (const column of result[TABLE].columns.values()) if (column.length > 0) column.get(0);
  return result;
}
