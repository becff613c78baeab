import { AGGREGATES } from "../expr/memory/aggregate-functions.js";
import { columnFrom, columnOfType } from "../table/column-from.js";
import type { Column, ColumnType } from "../table/column.js";
import type { Groups } from "../table/groups.js";
import { groupsOf, rebuild } from "../table/primitives.js";
import { namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";

type Measure = number | Date | null;

/** One column, as `describe` sums it up. A statistic that does not suit its type is null. */
export interface ColumnDescription {
  column: string;
  columnType: ColumnType;
  /** The number of values that are not null. */
  count: number;
  nulls: number;
  distinct: number | null;
  mean: Measure;
  sd: number | null;
  min: Measure;
  q25: Measure;
  median: Measure;
  q75: Measure;
  max: Measure;
}

type Statistic = (groups: Groups, column: Column) => unknown[] | null;

const NUMERIC: readonly ColumnType[] = ["number", "bigint", "boolean"];
const MEASURED: readonly ColumnType[] = [...NUMERIC, "date"];

const aggregate =
  (name: string, types: readonly ColumnType[], options = {}): Statistic =>
  (groups, column) =>
    types.includes(column.type) ? AGGREGATES[name](groups, [column], options).toArray() : null;

const quantile = (probability: number): Statistic => aggregate("quantile", MEASURED, { probability });

const tally =
  (nulls: boolean): Statistic =>
  ({ ids, count }, column) => {
    const counts = new Array<number>(count).fill(0);
    for (let row = 0; row < ids.length; row++) if (column.isNull(row) === nulls) counts[ids[row]]++;
    return counts;
  };

const statistics = (): Record<Exclude<keyof ColumnDescription, "column" | "columnType">, Statistic> => ({
  count: tally(false),
  nulls: tally(true),
  distinct: aggregate("nDistinct", [...MEASURED, "text", "mixed", "null"]),
  mean: aggregate("mean", MEASURED),
  sd: aggregate("sd", NUMERIC),
  min: quantile(0),
  q25: quantile(0.25),
  median: quantile(0.5),
  q75: quantile(0.75),
  max: quantile(1),
});

/** A plain table with a row of statistics for each column, or for each group and column. */
export function describe(table: Table): Table {
  const groups = groupsOf(table);
  const described = [...table.columns].filter(([name]) => !groups.keys.has(name));
  const length = groups.count * described.length;
  const groupAt = new Int32Array(length).map((_, row) => Math.floor(row / described.length));
  const cells = (cell: (position: number, group: number) => unknown): unknown[] =>
    Array.from(groupAt, (group, row) => cell(row % described.length, group));

  const results = Object.entries(statistics()).map(([name, statistic]) => {
    const values = described.map(([, column]) => statistic(groups, column));
    const column = columnFrom(cells((position, group) => values[position]?.[group]));
    return [name, column.type === "null" ? columnOfType("number", column.toArray()) : column] as const;
  });
  const columns = namedColumns([
    ...[...groups.keyColumns()].map(([name, column]) => [name, column.take(groupAt)] as const),
    [
      "column",
      columnOfType(
        "text",
        cells((position) => described[position][0]),
      ),
    ],
    [
      "columnType",
      columnOfType(
        "text",
        cells((position) => described[position][1].type),
      ),
    ],
    ...results,
  ]);
  return rebuild({ ...table, roles: [] }, { columns, length, grouping: null });
}
