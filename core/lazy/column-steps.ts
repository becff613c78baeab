import { at, quote } from "../errors.js";
import { computed } from "../expr/expression.js";
import type { Expression } from "../expr/expression.js";
import { geom } from "../expr/geom.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { geometryName } from "../table/geometry-role.js";
import { expandEntry } from "../verbs/across.js";
import type { ByOption } from "../verbs/filter.js";
import { specEntries } from "../verbs/mutate.js";
import type { Spec } from "../verbs/mutate.js";
import { advance, groupsIn, NO_GROUPS, rehearse, trace, withTerms } from "./pipeline.js";
import type { LazyVerb, Pipeline } from "./pipeline.js";
import type { LazyTerm, StepGroups } from "./plan.js";
import { columnTerm, needsMemory, termOf } from "./terms.js";

/** For a verb that only chooses, orders or renames columns, or changes their roles. */
export const rearrangeColumns: LazyVerb = (pipeline, args, verb) => {
  const { table, columns } = trace([pipeline.table], ([traced]) => rehearse(traced, verb, args));
  const terms = columns.map(
    ({ name, sources }) => [name, columnTerm(pipeline.table, sources[0] ?? name)] as const,
  );
  return advance(pipeline, table, { kind: "columns", columns: new Map(terms), groups: NO_GROUPS });
};

/** Computes the entries of a spec in turn. Roles are left as they were, for the verb's own result to settle. */
export function addColumns(start: Pipeline, spec: Spec, groups: StepGroups): Pipeline {
  return specEntries(spec).reduce((pipeline, entry) => {
    const { table } = pipeline;
    const [terms, columns] = [new Map<string, LazyTerm>(), new Map(table.columns)];
    for (const [name, value] of expandEntry(entry, table, groups.keys)) {
      const node = computed(value);
      const term = at(`column ${quote(name)}`, () => termOf(table, node));
      const old = term.type === "null" && table.columns.has(name) ? columnTerm(table, name) : null;
      terms.set(name, old ? { kind: "literal", value: null, type: old.type, crs: old.crs } : term);
      if (!old) columns.set(name, Evaluator.ungrouped(table).perRow(node));
    }
    return withTerms(pipeline, { ...table, columns }, terms, groups);
  }, start);
}

export const mutate: LazyVerb = (pipeline, args, verb) => {
  const [spec, options] = args as [Spec, ByOption?];
  for (const [name, value] of specEntries(spec)) {
    if (typeof value === "function") throw needsMemory(`the function for ${quote(name)}`);
    if (Array.isArray(value) || ArrayBuffer.isView(value)) throw needsMemory(`the array for ${quote(name)}`);
  }
  const table = rehearse(pipeline.table, verb, args);
  return withTerms(addColumns(pipeline, spec, groupsIn(pipeline.table, options?.by)), table, new Map());
};

/** For a verb that is the method of `geom()` with the same name. */
export const reshapeGeometry: LazyVerb = (pipeline, args, verb) => {
  const table = rehearse(pipeline.table, verb, args);
  const { node } = (geom() as unknown as Record<string, (...args: unknown[]) => Expression>)[verb](...args);
  return withTerms(pipeline, table, new Map([[geometryName(table) as string, termOf(pipeline.table, node)]]));
};

/** For `transform` and `setCrs`, whose terms have the new CRS. */
export const changeCrs: LazyVerb = (pipeline, args, verb) => {
  const table = rehearse(pipeline.table, verb, args);
  const name = geometryName(table) as string;
  const term: LazyTerm = {
    ...columnTerm(table, name),
    kind: "spatial",
    name: verb,
    args: [columnTerm(pipeline.table, name)],
    options: { ...(args[1] as object) },
  };
  return withTerms(pipeline, table, new Map([[name, term]]));
};
