import { badInput, located } from "../../errors.js";
import { columnFrom } from "../../table/column-from.js";
import { nullColumn, NumberColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { GeometryColumn } from "../../table/geometry-column.js";
import { GeometryFinder } from "../../table/geometry-from.js";
import { geometryOf } from "../../table/geometry-role.js";
import { missingColumn, unknownColumn } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import { Expression } from "../expression.js";
import { namedRows } from "./named-reads.js";

/** Names that tools look for on any object, and that are no sign of a misspelt column. */
const PROBED = new Set(["then", "toJSON"]);
const POSITION = Symbol("position");

/** From this many rows, it pays to look for a quicker kind of row. */
const MANY_ROWS = 1000;

function refuseChange(name: string): never {
  throw new TypeError(`a row cannot be changed. Use mutate to set ${JSON.stringify(name)}.`);
}

class RowTarget {
  declare [POSITION]: number;

  constructor(position: number) {
    this[POSITION] = position;
  }

  /** Node prints a proxy by its target, and calls this on the proxy. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { ...this };
  }
}

type Closure = (row: never, position: number) => unknown;

/**
 * Lends `work` a closure's value for any row, and names the row in its errors. A row is a view, so only the
 * columns that the closure reads cost anything. It can be spread, listed and kept like a plain object.
 */
function withRowValues<T>(
  table: Table,
  compute: Closure,
  work: (valueAt: (position: number) => unknown) => T,
): T {
  const { columns, length } = table;
  const view = rowViews(columns, (name) => missingColumn(table, name));
  const rowAt = (length >= MANY_ROWS && namedRows(columns, compute, refuseChange)) || view.at;
  let latest = 0;
  try {
    return work((position) => compute(rowAt((latest = position)) as never, position));
  } catch (error) {
    throw located(`row ${latest}`, error);
  } finally {
    view.release();
  }
}

/** A closure's value for each row, as a column. */
export function closureColumn(table: Table, compute: Closure): Column {
  const values = withRowValues(table, compute, (valueAt) => {
    // Numbers go straight into a typed array, until something else comes.
    const numbers = new Float64Array(table.length);
    for (let row = 0; row < numbers.length; row++) {
      const value = valueAt(row) ?? NaN;
      if (typeof value === "number") {
        numbers[row] = value;
        continue;
      }
      const others = new Array<unknown>(numbers.length);
      for (let i = 0; i < row; i++) others[i] = Number.isNaN(numbers[i]) ? null : numbers[i];
      for (others[row++] = value; row < others.length; row++) others[row] = valueAt(row);
      return others;
    }
    return numbers;
  });
  if (Array.isArray(values)) return computedColumn(table, values);
  return values.every(Number.isNaN) ? nullColumn(table.length) : NumberColumn.of(values);
}

/** 1 for each row of which a closure is true, read as `Array.prototype.filter` reads it. */
export function closureFlags(table: Table, compute: Closure): Uint8Array {
  return withRowValues(table, compute, (valueAt) => {
    const flags = new Uint8Array(table.length);
    for (let row = 0; row < flags.length; row++) {
      const answer = valueAt(row);
      if (typeof answer === "object") refuseDeferred(answer);
      flags[row] = +!!answer;
    }
    return flags;
  });
}

/** Refuses a closure that reads columns from its second argument, as one for `Array.prototype.sort` does. */
export function refuseComparator(table: Table, compute: Closure): void {
  if (compute.length < 2 || table.length === 0) return;
  const view = rowViews(table.columns);
  if (columnReadBy(Object(0), table, (position) => compute(view.at(0) as never, position as never)) === null)
    return;
  throw badInput(
    "the function compares two rows. It must give one row's key, as in (row) => row.size, with desc() to reverse it.",
  );
}

/** The first column that `use` reads from `subject` as if that were a row. */
export function columnReadBy(
  subject: object,
  table: Table,
  use: (subject: object) => unknown,
): string | null {
  let read: string | null = null;
  const spy = new Proxy(subject, {
    get(target, name) {
      if (typeof name === "string" && !(name in target) && table.columns.has(name)) read ??= name;
      const member: unknown = Reflect.get(target, name);
      return typeof member === "function" ? (member.bind(target) as unknown) : member;
    },
  });
  try {
    use(spy);
  } catch {
    // Its errors come again, with their place, when it is called in earnest.
  }
  return read;
}

/** Makes views of rows. Until `release`, reading a column that is not there is an error. */
export function rowViews(
  columns: ReadonlyMap<string, Column>,
  missing = (name: string): Error => unknownColumn(name, columns.keys()),
): {
  at(position: number): object;
  release(): void;
} {
  let strict = true;
  const handler: ProxyHandler<RowTarget> = {
    get(target, name) {
      const column = columns.get(name as string);
      if (column) return column.get(target[POSITION]);
      if (typeof name === "symbol") return Reflect.get(target, name);
      if (strict && !(name in Object.prototype) && !PROBED.has(name)) throw missing(name);
      return Reflect.get(Object.prototype, name);
    },
    has: (_target, name) => columns.has(name as string),
    ownKeys: () => [...columns.keys()],
    getOwnPropertyDescriptor(target, name) {
      const column = columns.get(name as string);
      return column && { value: column.get(target[POSITION]), enumerable: true, configurable: true };
    },
    getPrototypeOf: () => Object.prototype,
    set: (_target, name) => refuseChange(String(name)),
  };
  return {
    at: (position) => new Proxy(new RowTarget(position), handler),
    release: () => void (strict = false),
  };
}

/** Values that were computed from a table, as a column. Geometry takes the table's engine and CRS. */
export function computedColumn(table: Table, values: ArrayLike<unknown>): Column {
  refuseDeferred(values[0]);
  const active = geometryOf(table);
  const vector = new GeometryFinder(table.scope, active?.engine ?? null).find(values);
  return vector ? GeometryColumn.of(vector, active?.crs ?? null) : columnFrom(values);
}

/** Refuses a closure's result that only stands for a value, and would pass for true. */
function refuseDeferred(result: unknown): void {
  if (result instanceof Promise)
    throw badInput("the function returned a promise. Verbs are synchronous, so await first.");
  if (result instanceof Expression)
    throw badInput("the function returned an expression. Pass the expression itself.");
}
