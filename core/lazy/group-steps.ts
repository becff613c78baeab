import { at, quote, unsupported } from "../errors.js";
import { n, sum } from "../expr/aggregates.js";
import { desc } from "../expr/expr.js";
import type { Input } from "../expr/expr.js";
import { computed } from "../expr/expression.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { splitCountOptions, splitOptions } from "../frame/trailing-options.js";
import { isPlainObject } from "../options.js";
import { geometryName } from "../table/geometry-role.js";
import { groupsOf } from "../table/primitives.js";
import { groupNames } from "../table/table.js";
import type { Table } from "../table/table.js";
import { expandEntry } from "../verbs/across.js";
import type { CountOptions } from "../verbs/count.js";
import type { DistinctOptions } from "../verbs/distinct.js";
import { groupBy as groupTable, isComputed, withKeys } from "../verbs/group-by.js";
import type { Key } from "../verbs/group-by.js";
import { specEntries } from "../verbs/mutate.js";
import type { Spec } from "../verbs/mutate.js";
import { byNames } from "../verbs/selection.js";
import type { SummariseOptions } from "../verbs/summarise.js";
import { addColumns } from "./column-steps.js";
import { advance, blank, groupsIn, NO_GROUPS, rehearse, withTerms } from "./pipeline.js";
import type { LazyVerb, Pipeline } from "./pipeline.js";
import type { LazyTerm, StepGroups } from "./plan.js";
import { arrange } from "./row-steps.js";
import { columnTerm, needsMemory, termOf } from "./terms.js";

function addComputedKeys(start: Pipeline, keys: readonly Key[]): Pipeline {
  return keys
    .filter((key) => isPlainObject(key) && Object.values(key).some(isComputed))
    .reduce((pipeline: Pipeline, key) => addColumns(pipeline, key as Spec, NO_GROUPS), start);
}

export const groupBy: LazyVerb = (pipeline, args, verb) => {
  const { query } = addComputedKeys(pipeline, splitOptions<Key>(args)[0]);
  return { table: rehearse(pipeline.table, verb, args), query };
};

export const distinct: LazyVerb = (source, args, verb) => {
  const [keys, options] = splitOptions<Key>(args);
  const pipeline = addComputedKeys(source, keys);
  const table = rehearse(source.table, verb, args);
  const within = groupsIn(source.table, (options as DistinctOptions).by).keys;
  const compared =
    keys.length === 0 ? table.columns.keys() : [...within, ...withKeys(source.table, keys).names];
  const rows = advance(pipeline, pipeline.table, { kind: "distinct", keys: [...new Set(compared)] });
  return withTerms(rows, table, new Map());
};

export const summarise: LazyVerb = (pipeline, args, verb) => {
  const [spec, options = {}] = args as [Spec, SummariseOptions?];
  if (specEntries(spec).some(([, value]) => typeof value === "function")) throw needsMemory("a function");
  if (options?.groups === "rowwise") throw needsMemory('groups: "rowwise"');
  const result = rehearse(pipeline.table, verb, args);
  const by = byNames(pipeline.table, options.by);
  const keys = [...groupsOf(pipeline.table, by, true).keys.keys()];
  return summaryStep(pipeline, result, spec, { keys, order: by ? "appearance" : "key" }, options);
};

export const count: LazyVerb = (source, args, verb) => {
  const [given, options] = splitCountOptions<Key>(args) as [Key[], CountOptions];

  const pipeline = addComputedKeys(source, given);
  const result = rehearse(source.table, verb, args);
  const keys = groupNames(groupTable(source.table, given, { add: true }));
  const name = [...result.columns.keys()][keys.length];
  const spec = { [name]: options.weight === undefined ? n() : sum(options.weight as Input) };
  const counts = summaryStep(pipeline, result, spec, { keys, order: "key" }, options);
  return options.sort ? arrange(counts, [desc(name)], "arrange") : counts;
};

export const groupKeys: LazyVerb = (pipeline, args, verb) =>
  summaryStep(pipeline, rehearse(pipeline.table, verb, args), {}, groupsIn(pipeline.table), {});

function summaryStep(
  pipeline: Pipeline,
  result: Table,
  spec: Spec,
  groups: StepGroups,
  { geometry }: SummariseOptions,
): Pipeline {
  const columns = summaries(pipeline.table, spec, groups.keys);
  for (const name of result.columns.keys()) {
    if (columns.has(name) || groups.keys.includes(name)) continue;
    if (name !== geometryName(pipeline.table)) throw needsMemory(`a role's summary of ${quote(name)}`);
    const column = columnTerm(pipeline.table, name);
    const dissolving = geometry === "combine" ? "combine" : "union";
    columns.set(name, { ...column, kind: "aggregate", name: dissolving, args: [column], options: {} });
  }
  return advance(pipeline, result, { kind: "summarise", columns, groups });
}

/** Each summary as a term of the source's columns alone, with the earlier summaries that it uses written in. */
function summaries(source: Table, spec: Spec, keys: readonly string[]): Map<string, LazyTerm> {
  const terms = new Map<string, LazyTerm>();
  const expanded = (term: LazyTerm, aggregated: boolean): LazyTerm => {
    if ("args" in term)
      return {
        ...term,
        args: term.args.map((arg) => expanded(arg, aggregated || term.kind === "aggregate")),
      };
    if (term.kind === "literal" || !terms.has(term.name)) return term;
    if (!aggregated) return terms.get(term.name) as LazyTerm;
    throw unsupported(
      `${quote(term.name)} is by now a summary, with one value for each group. Give that summary another name, or call collect() first.`,
    );
  };
  let table = source;
  for (const entry of specEntries(spec)) {
    const made = expandEntry(entry, table, [...keys, ...terms.keys()]).map(([name, value]) => ({
      name,
      term: at(`column ${quote(name)}`, () => expanded(termOf(table, computed(value)), false)),
      column: Evaluator.ungrouped(table).perRow(computed(value)),
    }));
    for (const { name, term, column } of made) {
      terms.set(name, term);
      table = blank({ ...table, columns: new Map(table.columns).set(name, column) });
    }
  }
  return terms;
}
