import { badInput, located } from "../../errors.js";
import { columnFrom } from "../../table/column-from.js";
import type { Column } from "../../table/column.js";
import { GeometryColumn } from "../../table/geometry-column.js";
import { GeometryFinder } from "../../table/geometry-from.js";
import { geometryOf } from "../../table/geometry-role.js";
import { unknownColumn } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import { Expression } from "../expression.js";

/** Names that tools look for on any object, and that are no sign of a misspelt column. */
const PROBED = new Set(["then", "toJSON"]);
const POSITION = Symbol("position");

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

/**
 * Calls a closure on each row. A row is a view, so only the columns that the closure reads cost anything.
 * It can be spread, listed and kept like a plain object, but not changed.
 */
export function mapRows(
  columns: ReadonlyMap<string, Column>,
  length: number,
  compute: (row: never, position: number) => unknown,
): unknown[] {
  const view = rowViews(columns);
  const results = new Array<unknown>(length);
  let position = 0;
  try {
    for (; position < length; position++) results[position] = compute(view.at(position) as never, position);
  } catch (error) {
    throw located(`row ${position}`, error);
  } finally {
    view.release();
  }
  return results;
}

/** Makes views of rows. Until `release`, reading a column that is not there is an error. */
export function rowViews(columns: ReadonlyMap<string, Column>): {
  at(position: number): object;
  release(): void;
} {
  let strict = true;
  const handler: ProxyHandler<RowTarget> = {
    get(target, name) {
      const column = columns.get(name as string);
      if (column) return column.get(target[POSITION]);
      if (typeof name === "symbol") return Reflect.get(target, name);
      if (strict && !(name in Object.prototype) && !PROBED.has(name))
        throw unknownColumn(name, columns.keys());
      return Reflect.get(Object.prototype, name);
    },
    has: (_target, name) => columns.has(name as string),
    ownKeys: () => [...columns.keys()],
    getOwnPropertyDescriptor(target, name) {
      const column = columns.get(name as string);
      return column && { value: column.get(target[POSITION]), enumerable: true, configurable: true };
    },
    getPrototypeOf: () => Object.prototype,
    set(_target, name) {
      throw new TypeError(`a row cannot be changed. Use mutate to set ${JSON.stringify(String(name))}.`);
    },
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
export function refuseDeferred(result: unknown): void {
  if (result instanceof Promise)
    throw badInput("the function returned a promise. Verbs are synchronous, so await first.");
  if (result instanceof Expression)
    throw badInput("the function returned an expression. Pass the expression itself.");
}
