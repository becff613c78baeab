import { badInput, quote } from "../../errors.js";
import { defineRole } from "../../table/role.js";
import type { RoleState, RoleTable } from "../../table/role.js";
import { warn } from "../../warnings.js";
import { requireTimeType, timesIn } from "../time-values.js";
import { isUnique, requireUnique, risesWithin } from "../uniqueness.js";
import { describeInterval, timelineOf } from "./timeline.js";

export interface SeriesData {
  /** The time zone of the calendar that steps are counted in. */
  readonly zone: string;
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
      return { columns, data: { zone: state.data.zone } };
    }
    const changed = [...key, ...index].some((name) => change.columns.has(name));
    if (!changed && (change.rows === "same" || change.rows === "fewer")) return undefined;
    const next = withKeys(state, table, change.keys);
    if (next.data.keysAside) return next;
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

function withKeys(state: Series, table: RoleTable, added: readonly string[]): Series {
  const { columns, data } = state;
  const back = data.keysAside?.every((name) => table.columnNames.includes(name)) ? data.keysAside : [];
  const key = [...new Set([...back, ...columns.key, ...added])].filter((name) => name !== columns.index[0]);
  return { columns: { ...columns, key }, data: back.length > 0 ? { zone: data.zone } : data };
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
