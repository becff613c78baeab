import { requireSameCrs, type Crs } from "../../core/crs/crs.js";
import { at, badInput, describeValue, located, quote } from "../../core/errors.js";
import type { Frame } from "../../core/frame/frame.js";
import { rowRange } from "../../core/table/cells.js";
import { columnOfType } from "../../core/table/column-from.js";
import type { Column, ColumnType } from "../../core/table/column.js";
import { GeometryColumn } from "../../core/table/geometry-column.js";
import { geometryName } from "../../core/table/geometry-role.js";
import { type Table, tableIn, tableOf } from "../../core/table/table.js";
import { writeMetadata } from "../metadata.js";
import { progressMeter, type ProgressOptions } from "../progress.js";

/** What can be written: a frame, or frames with the same columns, such as `readBatches` gives. */
export type Frames<Row> = Frame<Row> | Iterable<Frame<Row>> | AsyncIterable<Frame<Row>>;

/** Some rows. Their columns have the names, order, types and CRSs of the contents that they belong to. */
export interface Batch {
  /** How many rows came before these. */
  readonly start: number;
  readonly length: number;
  readonly columns: ReadonlyMap<string, Column>;
}

/** What a format is given to write. */
export interface Contents {
  /** Every column, geometry included. One of type `"null"` has no value in any row. */
  readonly types: ReadonlyMap<string, ColumnType>;
  /** The CRS of each geometry column. */
  readonly crs: ReadonlyMap<string, Crs | null>;
  readonly geometryName: string | null;
  /** The record to store under `METADATA_KEY`. With it, nested and mixed cells are stored by `encodeValue`. */
  readonly metadata: string;
  /** All the rows, when they were given as one frame, for a format that gains by measuring them first. */
  readonly whole: Table | null;
  /** The columns and roles, with no rows. */
  readonly template: Table;
  /** The rows, once. No batch is empty, so there may be none. */
  readonly batches: AsyncIterable<Batch>;
}

const BATCH_ROWS = 65_536;
/** How far to look for the type of a column that starts with nothing but nulls. */
const LOOK_AHEAD_ROWS = 250_000;

/** The user's frames as tables. An error in the stream is passed to `onError`, as it is not the writer's. */
export async function* tablesOf(
  frames: unknown,
  onError: (error: unknown) => void,
): AsyncGenerator<Table, void> {
  const whole = tableIn(frames);
  if (whole !== null) return yield whole;
  if (
    typeof frames !== "object" ||
    frames === null ||
    !(Symbol.iterator in frames || Symbol.asyncIterator in frames)
  )
    throw badInput(`expected a frame or a series of frames to write, not ${describeValue(frames)}.`);
  async function* given(): AsyncGenerator<unknown, void> {
    try {
      yield* frames as AsyncIterable<unknown>;
    } catch (error) {
      onError(error);
      throw error;
    }
  }
  for await (const frame of given()) yield tableOf(frame, "each batch");
}

export async function contentsOf(
  tables: AsyncGenerator<Table, void>,
  whole: Table | null,
  options: ProgressOptions,
): Promise<Contents> {
  const held: Table[] = [];
  const models = new Map<string, Column>();
  for (let rows = 0; rows < LOOK_AHEAD_ROWS;) {
    const next = await tables.next();
    if (next.done) break;
    held.push(next.value);
    rows += next.value.length;
    for (const [name, column] of next.value.columns)
      if ((models.get(name)?.type ?? "null") === "null") models.set(name, column.take(new Int32Array(0)));
    if (rows > 0 && [...models.values()].every(({ type }) => type !== "null")) break;
  }
  if (held.length === 0)
    throw badInput("the series has no frame, so its columns are unknown. Give at least one.");
  const types = new Map([...models].map(([name, { type }]) => [name, type]));
  const report = progressMeter("rows", whole?.length ?? null, options);

  async function* all(): AsyncGenerator<Table, void> {
    for (let table = held.shift(); table !== undefined; table = held.shift()) yield table;
    yield* tables;
  }
  async function* batches(): AsyncGenerator<Batch, void> {
    let start = 0;
    for await (const table of all()) {
      const columns = at(`the batch at row ${start}`, () => conformed(table, models));
      for (let from = 0; from < table.length; from += BATCH_ROWS) {
        const rows = rowRange(from, Math.min(table.length, from + BATCH_ROWS));
        const part = (column: Column): Column => (rows.length === table.length ? column : column.take(rows));
        yield {
          start,
          length: rows.length,
          columns: new Map(columns.map(([name, column]) => [name, part(column)])),
        };
        await report((start += rows.length));
      }
    }
  }
  return {
    types,
    crs: new Map(
      [...models].flatMap(([name, model]) => (model instanceof GeometryColumn ? [[name, model.crs]] : [])),
    ),
    geometryName: geometryName(held[0]),
    metadata: writeMetadata(held[0], types),
    whole,
    template: { ...held[0], length: 0, columns: models, grouping: null },
    batches: batches(),
  };
}

function conformed(table: Table, models: ReadonlyMap<string, Column>): [string, Column][] {
  const added = [...table.columns.keys()].find((name) => !models.has(name));
  if (added !== undefined)
    throw badInput(
      `it has a column ${quote(added)} that the first lacks. Give every batch the same columns.`,
    );
  return [...models].map(([name, model]) => {
    const column = table.columns.get(name);
    if (column instanceof GeometryColumn && model instanceof GeometryColumn) {
      try {
        requireSameCrs(model.crs, column.crs);
      } catch (error) {
        throw located(`column ${quote(name)}`, error);
      }
    }
    if (column?.type === model.type) return [name, column];
    const values = column?.toArray() ?? [];
    if (values.every((value) => value === null))
      return [name, model.take(new Int32Array(table.length).fill(-1))];
    const widens =
      model.type === "bigint" && values.every((value) => value === null || Number.isSafeInteger(value));
    if (widens || (model.type === "mixed" && column?.type !== "geometry"))
      return [name, columnOfType(model.type, values)];
    throw badInput(
      `column ${quote(name)} is ${column?.type}, but it was ${model.type} before. Give it one type in every batch.`,
    );
  });
}
