import { at, badInput, describeValue, GeoframeError, quote } from "../../errors.js";
import { Evaluator } from "../../expr/memory/evaluate.js";
import { checkOptions, finiteNumber, isPlainObject } from "../../options.js";
import { BooleanColumn, NumberColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { concatColumns } from "../../table/concat.js";
import type { Groups } from "../../table/groups.js";
import { rebuild } from "../../table/primitives.js";
import { columnOf, namedColumns } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import { flag } from "../../verbs/arguments.js";
import { specEntries } from "../../verbs/mutate.js";
import type { Spec } from "../../verbs/mutate.js";
import { perGroup } from "../../verbs/summarise.js";
import type { Wrap } from "../../verbs/summarise.js";
import { timesIn } from "../time-values.js";
import { describeInterval, timelineOf } from "./timeline.js";
import type { Timeline } from "./timeline.js";
import { observationOrder, seriesOf } from "./verbs.js";

export interface GapOptions {
  /** Measures each key against the span of the whole series, not its own. */
  readonly full?: boolean;
}

export interface FillGapsOptions extends GapOptions {
  /** Values for the new rows, by column: constants, or aggregates or functions of each key's rows. The rest are null. */
  readonly fill?: Spec;
  /** The most rows that the result may have. The default is 20 million. */
  readonly maxRows?: number;
}

const MAX_ROWS = 20_000_000;

/** Where a series' rows lie on its timeline. */
interface Layout {
  readonly groups: Groups;
  /** The rows key by key, in time order. */
  readonly rows: Int32Array;
  readonly timeline: Timeline | null;
  readonly positionOf: (row: number) => number;
  /** The first position of each key, and how many it should have. */
  readonly spans: readonly (readonly [start: number, size: number])[];
}

function layoutOf(table: Table, options: GapOptions): Layout {
  const { columns, data } = seriesOf(table);
  const { groups, rows } = observationOrder(
    table,
    columns.key,
    columns.index[0],
    "key",
    "add a column to the key",
  );
  const index = columnOf(table, columns.index[0]);
  const [times, timeline] = [timesIn(index), timelineOf(index, data.zone)];
  const positionOf = (row: number): number => timeline?.position(times[row]) ?? 0;
  const { starts } = groups.members;
  const ends = Array.from({ length: groups.count }, (_, id) =>
    table.length === 0 ? [0, -1] : [positionOf(rows[starts[id]]), positionOf(rows[starts[id + 1] - 1])],
  );
  const last = ends.reduce((most, [, end]) => Math.max(most, end), -1);
  const full = flag("full", options.full);
  const spans = ends.map(([start, end]) =>
    full ? ([0, last + 1] as const) : ([start, end - start + 1] as const),
  );
  return { groups, rows, timeline, positionOf, spans };
}

/** A row for each key, with `gaps`: whether it lacks a time. */
export function hasGaps(table: Table, options: GapOptions): Table {
  checkOptions(options, ["full"]);
  const { groups, spans } = layoutOf(table, options);
  const gaps = BooleanColumn.of(Uint8Array.from(spans, ([, size], id) => +(size > groups.rowsOf(id).length)));
  const columns = namedColumns([...groups.keyColumns(), ["gaps", gaps]]);
  const names = new Map([...groups.keys.keys()].map((name) => [name, name]));
  return rebuild(table, { columns, names, length: groups.count, grouping: null, setAside: true });
}

/** Adds a row for each time that a key lacks. The result is sorted by key and then index. */
export function fillGaps(table: Table, options: FillGapsOptions, wrap: Wrap): Table {
  checkOptions(options, ["full", "fill", "maxRows"]);
  const layout = layoutOf(table, options);
  const { groups } = layout;
  const [index] = seriesOf(table).columns.index;
  const { sources, owners, times } = completeRows(
    layout,
    columnOf(table, index),
    options.maxRows ?? MAX_ROWS,
  );

  if (options.fill !== undefined && !isPlainObject(options.fill))
    throw badInput(
      `fill gives a value by column, as in { rain: 0 }, and is not ${describeValue(options.fill)}.`,
    );
  const evaluator = new Evaluator(table, () => groups);
  const filled = new Map<string, Column>();
  for (const [name, value] of specEntries(options.fill ?? {})) {
    const column = columnOf(table, name);
    const both = at(`fill ${quote(name)}`, () => {
      if (name === index || groups.keys.has(name))
        throw badInput("the key and the index are filled in already. Leave it out.");
      const filler = perGroup(table, groups, value, { evaluator, soFar: groups.keyColumns(), wrap });
      return concatColumns([column, filler], (part) => (part === 0 ? "the column" : "the value"));
    });
    filled.set(name, both.take(sources.map((row, i) => (row < 0 ? table.length + owners[i] : row))));
  }
  for (const [name, column] of groups.keyColumns()) filled.set(name, column.take(owners));
  filled.set(index, NumberColumn.of(times, columnOf(table, index).type === "date" ? "date" : "number"));
  const columns = new Map(
    [...table.columns].map(([name, column]) => [name, filled.get(name) ?? column.take(sources)]),
  );
  return rebuild(table, { columns, length: sources.length });
}

/** For each row of the full series: its row now or -1, its key, and its time. */
function completeRows(
  { groups, rows, timeline, positionOf, spans }: Layout,
  index: Column,
  maxRows: number,
): { sources: Int32Array; owners: Int32Array; times: Float64Array } {
  const length = spans.reduce((total, [, size]) => total + size, 0);
  if (length > Math.max(finiteNumber("maxRows", maxRows, 0, 2 ** 31 - 1), rows.length)) {
    throw new GeoframeError(
      "limit",
      `a row ${describeInterval(timeline?.interval ?? null)} would make ${length} rows, and the limit is ${maxRows}. ` +
        "If the times are irregular, round them first. Otherwise raise maxRows.",
    );
  }
  const [sources, owners] = [new Int32Array(length).fill(-1), new Int32Array(length)];
  const [known, times] = [timesIn(index), new Float64Array(length)];
  const { starts } = groups.members;
  let offset = 0;
  for (const [id, [start, size]] of spans.entries()) {
    for (let i = starts[id]; i < starts[id + 1]; i++) {
      const place = offset + positionOf(rows[i]) - start;
      if (sources[place] !== -1) {
        throw badInput(
          `the times of rows ${sources[place]} and ${rows[i]} differ only by rounding. Round the index first.`,
        );
      }
      sources[place] = rows[i];
    }
    for (let i = 0; i < size; i++) {
      const row = sources[offset + i];
      times[offset + i] = row >= 0 ? known[row] : (timeline?.time(start + i) ?? known[0]);
    }
    owners.fill(id, offset, (offset += size));
  }
  return { sources, owners, times };
}
