import type { ColumnType, LazyStep, LazyTerm } from "geoframe/core";
import { namer } from "../sql/select.js";

export type Summary = Extract<LazyStep, { kind: "summarise" }>;
type Call = Extract<LazyTerm, { args: unknown }>;

/** Whether a term's value for a row needs no other row. */
export function isRowwise(term: LazyTerm): boolean {
  return (
    !("args" in term) || (term.kind !== "aggregate" && term.kind !== "window" && term.args.every(isRowwise))
  );
}

/** The aggregate that merges the shards' values of each aggregate that can be split. A mean is a sum and a count. */
const MERGED_BY = new Map([
  ["n", "sum"],
  ...["sum", "min", "max", "any", "all", "union"].map((name) => [name, name] as const),
]);

function call(kind: Call["kind"], name: string, type: ColumnType, ...args: LazyTerm[]): Call {
  return { kind, name, type, args, crs: null, options: {} };
}

const isNull = (term: LazyTerm): Call => call("scalar", "isNull", "boolean", term);

/** A shard's sum is null only if it added opposite infinities, and then the whole sum is null too. */
function unlessAnyNull(parts: LazyTerm, total: LazyTerm): Call {
  const nothing: LazyTerm = { kind: "literal", value: null, type: "null", crs: null };
  return call(
    "scalar",
    "ifElse",
    "number",
    call("aggregate", "any", "boolean", isNull(parts)),
    nothing,
    total,
  );
}

function canSplit(term: LazyTerm): boolean {
  if (!("args" in term)) return true;
  if (term.kind !== "aggregate") return term.kind !== "window" && term.args.every(canSplit);
  const isPlainMean = term.name === "mean" && term.type === "number";
  return (isPlainMean || MERGED_BY.has(term.name)) && term.args.every(isRowwise);
}

/** A summary as one for each shard and one that merges theirs, or `null` if it needs a group's rows together. */
export function splitSummary(step: Summary): { partial: Summary; merging: Summary } | null {
  if (![...step.columns.values()].every(canSplit)) return null;
  const partials = new Map<string, LazyTerm>();
  const nameFor = namer(step.groups.keys);
  function merged(term: LazyTerm): LazyTerm {
    if (!("args" in term)) return term;
    if (term.kind !== "aggregate") return { ...term, args: term.args.map(merged) };
    if (term.name === "mean") {
      const total = (of: LazyTerm): LazyTerm => call("aggregate", "sum", "number", of);
      const [values] = term.args;
      const count = total(call("scalar", "not", "boolean", isNull(values)));
      return merged(call("scalar", "div", "number", total(values), count));
    }
    const name = nameFor("partial");
    partials.set(name, term);
    const column: LazyTerm = { kind: "column", name, type: term.type, crs: term.crs };
    const result = { ...term, name: MERGED_BY.get(term.name) as string, args: [column] };
    return term.name === "sum" && term.args[0].type === "number" ? unlessAnyNull(column, result) : result;
  }
  const columns = new Map([...step.columns].map(([name, term]) => [name, merged(term)]));
  return { partial: { ...step, columns: partials }, merging: { ...step, columns } };
}
