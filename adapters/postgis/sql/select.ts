import { chain, clause, identifier, integer, keyword, list, sql } from "./fragment.js";
import type { Sql } from "./fragment.js";
import { ordered, settled } from "./value.js";
import type { Value } from "./value.js";

export interface OrderKey {
  readonly value: Value;
  readonly descending: boolean;
}

/** One SELECT, still open to more clauses. Each step adds to it if it can, and otherwise nests it first. */
export interface Select {
  readonly from: Sql;
  /** The names that `from` gives to its tables. */
  readonly aliases: readonly string[];
  /** The frame's columns, in terms of `from`. A name that starts with NUL is the compiler's own. */
  readonly columns: ReadonlyMap<string, Value>;
  readonly where: readonly Sql[];
  /** `null` unless the rows are summarised. */
  readonly groupBy: readonly Sql[] | null;
  readonly having: readonly Sql[];
  /** The order that the rows would have in memory, as far as it is known. It starts as their order in storage. */
  readonly order: readonly OrderKey[];
  /** Whether a verb has asked for that order. */
  readonly arranged: boolean;
  readonly limit: { readonly offset: number; readonly count: number } | null;
  /** How many subqueries deep `from` goes, from which the next one gets its name. */
  readonly depth: number;
  /** Whether `from` is rows that are sent with the query, and so have no index. */
  readonly inMemory?: true;
}

export function selectFrom(
  from: Sql,
  alias: string,
  columns: ReadonlyMap<string, Value>,
  order: readonly OrderKey[],
): Select {
  const open = { where: [], groupBy: null, having: [], arranged: false, limit: null, depth: 0 };
  return { ...open, from, aliases: [alias], columns, order };
}

export const columnIn = (select: Select, name: string): Value => select.columns.get(name) as Value;

/** Whether the rows have a known order. A summary of one row is in order with no key. */
export const hasOrder = ({ order, arranged }: Select): boolean => arranged || order.length > 0;

export const ascending = (value: Value): OrderKey => ({ value, descending: false });

export function orderList(keys: readonly OrderKey[]): Sql {
  return list(
    keys.map(({ value, descending }) =>
      descending ? clause`${ordered(value)} DESC NULLS LAST` : ordered(value),
    ),
  );
}

/** Whether a column or a sort key calls a window function, whose rows a later clause must not change. */
export function hasWindows({ columns, order }: Select): boolean {
  return [...columns.values(), ...order.map(({ value }) => value)].some((value) => value.sql.windowed);
}

/** PostgreSQL cuts a name at 63 bytes, and takes none that is empty or has a NUL. */
export function isSqlName(name: string): boolean {
  return name !== "" && !name.includes("\0") && Buffer.byteLength(name) <= 63;
}

/** Gives out names that SQL can hold, each once. */
export function namer(reserved: Iterable<string> = []): (wanted: string) => string {
  const taken = new Set(reserved);
  return (wanted) => {
    const own = wanted.replace(/^\0(\D*).*/, "$1");
    const stem = isSqlName(`${own}_0000`) && own !== "" ? own : "column";
    let name = isSqlName(own) ? own : stem;
    for (let n = 2; taken.has(name); n++) name = `${stem}_${n}`;
    taken.add(name);
    return name;
  };
}

/** The SELECT with the given outputs. It is sorted if `sorted`, or if a limit depends on its order. */
export function selectSql(
  select: Select,
  outputs: readonly (readonly [string, Value])[],
  sorted: boolean,
): Sql {
  const { from, where, groupBy, having, order, limit } = select;
  const items = outputs.map(([name, value]) =>
    value.column === name && !value.mayBeNaN ? value.sql : clause`${settled(value)} AS ${identifier(name)}`,
  );
  const all = (conditions: readonly Sql[]): Sql =>
    conditions.length === 1 ? conditions[0] : chain("AND", conditions);
  const wide = items.reduce((total, { size }) => total + size, 0) > 80;
  const lines = [
    wide ? clause`SELECT\n  ${list(items, ",\n  ")}` : clause`SELECT ${list(items)}`,
    clause`FROM ${from}`,
    where.length > 0 && clause`WHERE ${all(where)}`,
    groupBy !== null &&
      (groupBy.length > 0 || !items.some(({ aggregated }) => aggregated)) &&
      clause`GROUP BY ${groupBy.length > 0 ? list(groupBy) : keyword("()")}`,
    having.length > 0 && clause`HAVING ${all(having)}`,
    (sorted || limit !== null) && order.length > 0 && clause`ORDER BY ${orderList(order)}`,
    limit !== null && clause`LIMIT ${limit.count < 2 ** 53 ? integer(limit.count) : keyword("ALL")}`,
    limit !== null && limit.offset > 0 && clause`OFFSET ${integer(Math.min(limit.offset, 2 ** 53))}`,
  ];
  return list(
    lines.filter((line) => line !== false),
    "\n",
  );
}

/** The query for a frame's rows, with its columns in order. */
export function resultSql(select: Select, sorted: boolean): Sql {
  const nameFor = namer();
  return selectSql(
    select,
    [...select.columns].map(([name, value]) => [nameFor(name), value]),
    sorted,
  );
}

export interface Nesting {
  /** Names that the subquery must not have. */
  readonly avoid?: readonly string[];
  /** Stops the planner from merging it with the outer query, which would compute a column at each use. */
  readonly fenced?: boolean;
  /** Takes the subquery, and gives what is to stand for it. */
  readonly replaced?: (subquery: Sql) => Sql;
}

/** The same rows from a subquery, so that every column and sort key is a plain column again. */
export function nest(select: Select, { avoid = [], fenced = false, replaced }: Nesting = {}): Select {
  let depth = select.depth + 1;
  while (avoid.includes(`q${depth}`)) depth++;
  const alias = `q${depth}`;
  const nameFor = namer();
  const outputs: [string, Value][] = [];
  const seen = new Map<Value, Value>();
  const output = (wanted: string, value: Value): Value => {
    const column = nameFor(wanted);
    const { type, crs, srid, whole, valid } = value;
    outputs.push([column, value]);
    seen.set(value, { type, crs, srid, whole, valid, column, sql: identifier(alias, column) });
    return seen.get(value) as Value;
  };
  const columns = new Map([...select.columns].map(([name, value]) => [name, output(name, value)]));
  const order = select.order.map((key) => ({
    ...key,
    value: seen.get(key.value) ?? output("position", key.value),
  }));
  const fence = keyword(fenced && select.limit === null ? "\nOFFSET 0" : "");
  const subquery = clause`${selectSql(select, outputs, false)}${fence}`;
  const from = clause`${replaced?.(subquery) ?? clause`(\n${subquery}\n)`} AS ${identifier(alias)}`;
  return {
    ...selectFrom({ ...from, windowed: false }, alias, columns, order),
    arranged: select.arranged,
    depth,
  };
}

/** A SELECT whose rows are just those of its FROM and WHERE, so that it can take a join, a group or a window. */
export function opened(select: Select): Select {
  return select.groupBy !== null || select.limit !== null || hasWindows(select) ? nest(select) : select;
}

/** The window over some groups, with the rows of each in some order. */
export function over(partition: readonly Value[], order: readonly OrderKey[] = [], frame?: string): Sql {
  const parts = [
    partition.length > 0 && clause`PARTITION BY ${list(partition.map(settled))}`,
    order.length > 0 && clause`ORDER BY ${orderList(order)}`,
    frame !== undefined && keyword(frame),
  ];
  return clause`(${list(
    parts.filter((part) => part !== false),
    " ",
  )})`;
}

/** The same rows with their order as one ascending key that is never null, or unless `always`, none if they have no order. */
export function numbered(select: Select, always = false): Select {
  const open = opened(select);
  if (open.order.length === 0 ? !always : open.order.length === 1 && !open.arranged) return open;
  const value: Value = { type: "number", whole: true, sql: sql`row_number() OVER ${over([], open.order)}` };
  return nest({ ...open, order: [ascending(value)] });
}

export function withColumns(select: Select, added: Iterable<readonly [string, Value]>): Select {
  return { ...select, columns: new Map([...select.columns, ...added]) };
}

/** Without the compiler's own columns. */
export function visible(select: Select): Select {
  return { ...select, columns: new Map([...select.columns].filter(([name]) => !name.startsWith("\0"))) };
}
