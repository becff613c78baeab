import { GeoframeError, quote } from "../errors.js";
import type { RoleTable } from "../table/role.js";
import { showValue } from "./time-values.js";

const DUPLICATES_SHOWN = 3;

export function isUnique(table: RoleTable, names: readonly string[]): boolean {
  return table.groups(names).count >= table.length;
}

/** Refuses rows that agree in all of some columns. `otherwise` is a second way out, for the message. */
export function requireUnique(table: RoleTable, names: readonly string[], otherwise: string): void {
  const groups = table.groups(names);
  if (groups.count >= table.length) return;
  const repeated: Int32Array[] = [];
  for (let id = 0; id < groups.count; id++)
    if (groups.rowsOf(id).length > 1) repeated.push(groups.rowsOf(id));
  const shown = repeated.slice(0, DUPLICATES_SHOWN).map((rows) => {
    const values = names.map((name) => `${name} = ${showValue(table.column(name).get(rows[0]))}`);
    return `\n  ${values.join(", ")}: rows ${rows.subarray(0, 5).join(", ")}${rows.length > 5 ? ", …" : ""}`;
  });
  const more = repeated.length > shown.length ? `\n  and ${repeated.length - shown.length} more` : "";
  const list = `[${names.map(quote).join(", ")}]`;
  throw new GeoframeError(
    "duplicate-key",
    `${list} must tell the rows apart, and these repeat:${shown.join("")}${more}\n` +
      `List them all with filter(n().gt(1), { by: ${list} }). Remove them, or ${otherwise}.`,
  );
}

/** Whether the times rise strictly within each group, which also shows that no group has one twice. */
export function risesWithin(ids: Int32Array, count: number, times: Float64Array): boolean {
  const latest = new Float64Array(count).fill(-Infinity);
  for (let row = 0; row < ids.length; row++) {
    if (!(times[row] > latest[ids[row]])) return false;
    latest[ids[row]] = times[row];
  }
  return true;
}
