import { badInput, quote } from "../../errors.js";
import { Expression } from "../../expr/expression.js";
import type { ExprNode } from "../../expr/node.js";
import { checkOptions } from "../../options.js";
import { Calendar } from "../../table/calendar.js";
import { Groups } from "../../table/groups.js";
import { sortedRows } from "../../table/order.js";
import { takeRows, withRole } from "../../table/primitives.js";
import { bindingOf, viewOf } from "../../table/role.js";
import type { RoleState } from "../../table/role.js";
import { columnOf } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import { mutate, specEntries } from "../../verbs/mutate.js";
import type { Spec } from "../../verbs/mutate.js";
import { columnsNamed } from "../../verbs/select.js";
import { selectedNames } from "../../verbs/selection.js";
import type { Selection } from "../../verbs/selection.js";
import { timesIn } from "../time-values.js";
import { requireUnique, risesWithin } from "../uniqueness.js";
import { requireIndex, SERIES } from "./role.js";
import type { SeriesData } from "./role.js";
import { timelineOf } from "./timeline.js";
import type { Interval } from "./timeline.js";

export interface SeriesOptions {
  /** The column of dates or numbers that orders the observations. */
  readonly index: string;
  /** The columns that say what was observed. */
  readonly key?: Selection;
  /** The time zone that days and months are counted in. The default is UTC. */
  readonly zone?: string;
}

/** Makes a series, sorted by key and then index. */
export function asSeries(source: Table, options: SeriesOptions): Table {
  checkOptions(options, ["index", "key", "zone"]);
  const table = withRole(source, SERIES, null);
  const { index } = options;
  const key = selectedNames(table, options.key ?? []);
  const { zone } = new Calendar(options.zone);
  const rows = observationOrder(table, key, index, "key", "add a column to the key").rows;
  const sorted = rows.every((row, place) => row === place) ? table : takeRows(table, rows);
  return withRole(sorted, SERIES, { columns: { index: [index], key, coarse: [] }, data: { zone } }, "holds");
}

/** Checks a key and an index, and gives the rows key by key, each key's in time order. */
export function observationOrder(
  table: Table,
  key: readonly string[],
  index: string,
  order: "key" | "appearance",
  otherwise: string,
): { groups: Groups; rows: Int32Array } {
  if (index === undefined) throw badInput("the index is missing. Name the column of dates or numbers.");
  const view = viewOf(table);
  const column = columnOf(table, index);
  if (key.includes(index))
    throw badInput(`${quote(index)} is both the index and a key. Take it out of the key.`);
  requireIndex(view, index);
  const groups = Groups.by(columnsNamed(table, key), table.length, order);
  const times = timesIn(column);
  if (risesWithin(groups.ids, groups.count, times)) return { groups, rows: groups.members.rows };

  const { starts } = groups.members;
  const next = starts.slice();
  const rows = new Int32Array(table.length);
  let repeats = false;
  for (const row of sortedRows([{ column, descending: false }], table.length)) {
    const id = groups.ids[row];
    repeats ||= next[id] > starts[id] && times[rows[next[id] - 1]] === times[row];
    rows[next[id]++] = row;
  }
  if (repeats) requireUnique(view, [...key, index], otherwise);
  return { groups, rows };
}

export function seriesOf(table: Table): RoleState<SeriesData> {
  const state = bindingOf(table, SERIES);
  if (state) return state;
  throw badInput("the frame is not a series. Make it one with asSeries({ index, key }).");
}

export function intervalOf(table: Table): Interval | null {
  const state = bindingOf(table, SERIES);
  return state && (timelineOf(columnOf(table, state.columns.index[0]), state.data.zone)?.interval ?? null);
}

/** Adds the coarser index that the next `summarise` groups by. */
export function indexBy(table: Table, spec: Spec): Table {
  const { columns, data } = seriesOf(table);
  const names = specEntries(spec).map(([name]) => name);
  if (names.length !== 1) throw badInput(`give one new index, as { name: expression }, not ${names.length}.`);
  if ([...columns.index, ...columns.key].includes(names[0])) {
    throw badInput(`${quote(names[0])} is the index or a key already. Give the new index another name.`);
  }
  const zone = zoneAfter(data.zone, spec[names[0]]);
  const extended = mutate(table, spec);
  requireIndex(viewOf(extended), names[0]);
  return withRole(
    extended,
    SERIES,
    { columns: { ...columns, coarse: names }, data: { ...data, coarseZone: zone } },
    "holds",
  );
}

/** The zone that a coarser index is counted in: that of its calendar work, which must be the series' if it has one. */
function zoneAfter(zone: string, index: unknown): string {
  const used = index instanceof Expression ? zonesIn(index.node) : [];
  const other = used.find((name) => name !== zone);
  if (other === undefined || zone === "UTC") return other ?? zone;
  throw badInput(
    `the series counts its days in ${zone}, and the new index in ${other}. Pass { zone: ${quote(zone)} } in the expression.`,
  );
}

function zonesIn(node: ExprNode): string[] {
  if (!("args" in node)) return [];
  const own = node.name === "cast" ? undefined : node.options?.zone;
  return [...(typeof own === "string" ? [own] : []), ...node.args.flatMap(zonesIn)];
}
