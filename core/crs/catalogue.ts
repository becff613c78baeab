import { badInput } from "../errors.js";
import { COMMON_TABLE } from "./common-table.js";
import type { Definition } from "./definition.js";
import { CodeTable } from "./code-table.js";

const common = new CodeTable(() => COMMON_TABLE);
let full: CodeTable | undefined;

/** Makes every code known. `text` is not called until a code is not among the commonest. */
export function useFullTable(text: () => string): void {
  full = new CodeTable(text);
}

/** The tables to search, the quickest first. */
export function codeTables(): CodeTable[] {
  return full ? [common, full] : [common];
}

/** The CRS with a code such as `EPSG:4326`. */
export function findCode(id: string): Definition | undefined {
  return common.find(id) ?? full?.find(id);
}

export function requireCode(id: string): Definition {
  const found = findCode(id);
  if (found) return found;
  throw badInput(
    full
      ? `${id} is not a known code for a CRS with x and y. Check it, or give the CRS as WKT or a PROJ string.`
      : `${id} is not among the few codes that geoframe/core knows. For the rest, import "geoframe/epsg".`,
  );
}
