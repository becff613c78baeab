import type { LazyTerm } from "geoframe/core";
import { LARGE } from "../fragment.js";
import { spatialCall } from "../geometry/operations.js";
import { columnIn, hasOrder, nest, opened, withColumns } from "../select.js";
import type { Select } from "../select.js";
import { constantValue, sridOf, unsupported } from "../value.js";
import type { Value } from "../value.js";
import { AGGREGATES } from "./aggregates.js";
import { asWindow } from "./as-windows.js";
import { cast } from "./casts.js";
import { CONDITION_FUNCTIONS } from "./conditions.js";
import type { GroupFunction, Rows } from "./context.js";
import { DATE_FUNCTIONS } from "./dates.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { TEXT_FUNCTIONS } from "./text.js";
import { NEEDS_ORDER, WINDOWS } from "./windows.js";

const FUNCTIONS: Record<string, Record<string, GroupFunction | undefined>> = {
  scalar: { ...NUMBER_FUNCTIONS, ...CONDITION_FUNCTIONS, ...TEXT_FUNCTIONS, ...DATE_FUNCTIONS, cast },
  aggregate: AGGREGATES,
  window: WINDOWS,
};

const spansRows = ({ kind }: LazyTerm): boolean => kind === "aggregate" || kind === "window";

const partsOf = (term: LazyTerm): LazyTerm[] => [term, ...("args" in term ? term.args.flatMap(partsOf) : [])];

/** Beside a bigint, a whole constant is one too, as in memory. */
function withExactConstants(args: readonly Value[]): readonly Value[] {
  if (!args.some(({ type }) => type === "bigint")) return args;
  return args.map((arg) =>
    Number.isInteger(arg.constant) ? constantValue(BigInt(arg.constant as number), "bigint") : arg,
  );
}

function compile(select: Select, term: LazyTerm, rows: Rows): Value {
  if (term.kind === "column") return columnIn(select, term.name);
  if (term.kind === "literal") return constantValue(term.value, term.type, term.crs);
  const { kind, name, type, crs } = term;
  if (type === "null") return constantValue(null, type);
  // A constant that is read from a column is not a constant of this expression, and keeps its type.
  const args = term.args.map((arg) => {
    const value = compile(select, arg, rows);
    return arg.kind === "literal" ? value : { ...value, constant: undefined };
  });
  if (kind === "spatial") return spatialCall(term, args);
  const write = FUNCTIONS[kind][name];
  if (!write) throw unsupported(`${name} has no form in SQL`);
  if (NEEDS_ORDER.includes(name) && !hasOrder(select))
    throw unsupported(`${name} needs the rows in some order, and these have none`, "Call arrange first.");
  const result = write(kind === "scalar" ? withExactConstants(args) : args, term, rows);
  const srid = kind === "scalar" ? sridOf(crs) : args[0]?.srid;
  return { ...("builder" in result ? { sql: result } : result), type, crs, srid };
}

/** Replaces each part that spans rows inside another such part with a column, since SQL nests neither kind. */
function hoisted(
  term: LazyTerm,
  inner: Map<LazyTerm, string>,
  first: number,
  summarising: boolean,
): LazyTerm {
  const visit = (part: LazyTerm, inside: boolean): LazyTerm => {
    if (!("args" in part)) return part;
    if (inside && spansRows(part)) {
      if (!inner.has(part)) inner.set(part, `\0value${first + inner.size}`);
      return { kind: "column", name: inner.get(part) as string, type: part.type, crs: part.crs };
    }
    const form = summarising ? part : asWindow(part);
    if (form !== part) return visit(form, inside);
    // Some geometry operations are subqueries, in which a window would see other rows.
    const closed = inside || spansRows(part) || (part.kind === "spatial" && !summarising);
    return { ...part, args: part.args.map((arg) => visit(arg, closed)) };
  };
  return visit(term, false);
}

/** Nests the SELECT if some terms cannot be written in it, or only by repeating a long expression. */
function readyFor(
  select: Select,
  terms: readonly LazyTerm[],
  keys: readonly string[],
  summarising: boolean,
): Select {
  const parts = terms.filter(({ kind }) => kind !== "column").flatMap(partsOf);
  const read = parts.flatMap((part) => (part.kind === "column" ? columnIn(select, part.name) : []));
  // Merged into the outer query, a geometry would be computed again at each use.
  if (read.some(({ type, column, sql }) => type === "geometry" && column === undefined && sql.size > LARGE))
    return nest(select, { fenced: true });
  // The planner writes a subquery's columns back in, which over many levels grows exponentially.
  if (read.some(({ sql }) => sql.size > LARGE)) return nest(select, { fenced: select.depth > 0 });
  const isSpatial = parts.some(({ kind }) => kind === "spatial");
  if (isSpatial && read.some(({ sql }) => sql.windowed || sql.aggregated)) return nest(select);
  const keyValues = keys.map((key) => columnIn(select, key));
  if (summarising)
    return keyValues.some(({ column, mayBeNaN }) => column === undefined || mayBeNaN)
      ? nest(select)
      : opened(select);
  if (!parts.some(spansRows)) return select;
  const used = [...read, ...keyValues, ...select.order.map(({ value }) => value)];
  return select.groupBy !== null || select.limit !== null || used.some(({ sql }) => sql.windowed)
    ? nest(select)
    : select;
}

/** Terms as SQL, with the SELECT that they are written for. It may have gained columns of the compiler's own. */
export function compileTerms(
  source: Select,
  given: readonly LazyTerm[],
  keys: readonly string[],
  summarising = false,
): { select: Select; values: Value[] } {
  const inner = new Map<LazyTerm, string>();
  const first =
    1 +
    Math.max(0, ...[...source.columns.keys()].map((name) => Number(/^\0value(\d+)$/.exec(name)?.[1] ?? 0)));
  const terms = given.map((term) => hoisted(term, inner, first, summarising));
  let select = source;
  if (inner.size > 0) {
    const reserved = withColumns(
      source,
      [...inner.values()].map((name) => [name, constantValue(null, "null")]),
    );
    const below = compileTerms(reserved, [...inner.keys()], keys);
    select = nest(
      withColumns(
        below.select,
        [...inner.values()].map((name, i) => [name, below.values[i]]),
      ),
    );
  }
  select = readyFor(select, terms, keys, summarising);
  const rows = { keys: keys.map((key) => columnIn(select, key)), order: select.order, summarising };
  return { select, values: terms.map((term) => compile(select, term, rows)) };
}
