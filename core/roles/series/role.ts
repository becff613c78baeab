import { badInput, quote } from "../../errors.js";
import { defineRole } from "../../table/role.js";
import type { RoleChange, RoleState, RoleTable } from "../../table/role.js";
import { warn } from "../../warnings.js";
import { requireTimeType, timesIn } from "../time-values.js";
import { isUnique, requireUnique, risesWithin } from "../uniqueness.js";
import { describeInterval, timelineOf } from "./timeline.js";

export interface SeriesData {
  /** The time zone of the calendar that steps are counted in. */
  readonly zone: string;
  /** That of the index which `indexBy` has made ready. */
  readonly coarseZone?: string;
  /** Keys held outside this table, as in a nested frame. They are taken back when they are columns again. */
  readonly keysAside?: readonly string[];
}

type Series = RoleState<SeriesData>;

const WAY_OUT = "call dropSeries() first";

/** Observations in time. Its columns are `index`, `key`, and `coarse`: the index that `indexBy` has made ready. */
export const SERIES = defineRole<SeriesData>({
  name: "series",
  sticky: ({ columns: { key, index, coarse } }) => [...key, ...index, ...coarse],
  summaryKeys: ({ columns: { index, coarse } }) => (coarse.length > 0 ? coarse : index),

  lose(rest, { before, columns: lost, setAside, table, change }) {
    const { key, index, coarse } = rest.columns;
    if (change.rows === "summarised") return index.length + coarse.length > 0 ? rest : null;
    if (index.length === 0) return null;
    const keys = before.columns.key.filter((name) => lost.includes(name));
    if (keys.length === 0) return rest;
    if (setAside)
      return { ...rest, data: { ...rest.data, keysAside: [...keys, ...(rest.data.keysAside ?? [])] } };
    return isUnique(table, [...key, ...change.keys, ...index]) ? rest : null;
  },

  check(state, table, change) {
    const { key, index, coarse } = state.columns;
    if (change.rows === "summarised") {
      const [kept] = [...coarse, ...index].filter((name) => change.keys.includes(name));
      if (kept === undefined) return null;
      const columns = { index: [kept], key: change.keys.filter((name) => name !== kept), coarse: [] };
      requireIndex(table, kept);
      const { zone, coarseZone = zone } = state.data;
      return { columns, data: { zone: kept === coarse[0] ? coarseZone : zone } };
    }
    const changed = [...key, ...index].some((name) => change.columns.has(name));
    if (!changed && (change.rows === "same" || change.rows === "fewer")) return undefined;
    const next = withKeys(state, table, change);
    if (next === null || next.data.keysAside) return next;
    if (!verify(next, table) && change.rows === "moved") {
      warn(
        "time-order",
        `the rows are no longer in order of ${quote(index[0])}, which lag and lead assume. Sort by key, then index.`,
      );
    }
    return next;
  },

  header({ columns: { key, index, coarse }, data: { zone } }, table) {
    const interval = describeInterval(timelineOf(table.column(index[0]), zone)?.interval ?? null);
    return [
      `Series: ${index[0]}, ${interval}${zone === "UTC" ? "" : ` in ${zone}`}` +
        (key.length > 0 ? `, by ${key.join(", ")} (${table.groups(key).count})` : "") +
        (coarse.length > 0 ? `, to be summarised by ${coarse[0]}` : ""),
    ];
  },
});

/** Adds the keys that a verb made, and takes back those held aside. `null` if they are needed and have gone. */
function withKeys({ columns, data }: Series, table: RoleTable, change: RoleChange): Series | null {
  const { keysAside = [], ...whole } = data;
  const back = keysAside.filter((name) => table.columnNames.includes(name));
  const away = keysAside.filter((name) => !back.includes(name));
  const key = [...new Set([...back, ...columns.key, ...change.keys])].filter(
    (name) => name !== columns.index[0],
  );
  // A cube's change of face says what its key is called now.
  const isRenamed = change.merging === "unnest" && change.keys.length > 0;
  if (away.length === 0 || isRenamed) return { columns: { ...columns, key }, data: whole };
  if (change.merging !== "unnest" || isUnique(table, [...key, ...columns.index]))
    return { columns: { ...columns, key }, data: { ...whole, keysAside: away } };
  warn(
    "lost-role",
    `the key ${quote(away[0])} was renamed or dropped while the rows were nested, so they are no longer a series. Call asSeries again.`,
  );
  return null;
}

/** Refuses an index that cannot order rows. */
export function requireIndex(table: RoleTable, name: string): void {
  const column = table.column(name);
  requireTimeType("the index", name, column);
  const times = timesIn(column);
  for (let row = 0; row < times.length; row++) {
    if (Number.isFinite(times[row])) continue;
    throw badInput(
      `the index ${quote(name)} is ${column.get(row)} in row ${row}. Filter such rows out, or fill them in.`,
    );
  }
}

/** Checks what a series promises, and tells whether each key's rows are in time order. */
export function verify({ columns: { key, index } }: Series, table: RoleTable): boolean {
  requireIndex(table, index[0]);
  const { ids, count } = table.groups(key);
  if (risesWithin(ids, count, timesIn(table.column(index[0])))) return true;
  requireUnique(table, [...key, ...index], WAY_OUT);
  return false;
}
