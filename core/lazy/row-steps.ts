import { keyNode } from "../expr/expression.js";
import { splitOptions } from "../frame/trailing-options.js";
import type { Table } from "../table/table.js";

import { sortNodes } from "../verbs/arrange.js";
import type { ArrangeOptions } from "../verbs/arrange.js";
import { conditionNode } from "../verbs/filter.js";
import type { ByOption } from "../verbs/filter.js";
import type { SampleOptions } from "../verbs/sample.js";
import type { ExtremeOptions, PositionOptions, SizeOptions } from "../verbs/slice.js";
import { advance, groupsIn, NO_GROUPS, rehearse } from "./pipeline.js";
import type { LazyVerb } from "./pipeline.js";
import type { SliceRule, SliceSize } from "./plan.js";
import { sortTerm, termOf } from "./terms.js";

export const filter: LazyVerb = (pipeline, args, verb) => {
  const table = rehearse(pipeline.table, verb, args);
  const [tests, options] = args.length > 1 ? splitOptions(args) : [args, {}];
  const conditions = tests.map((test) => termOf(pipeline.table, conditionNode(test)));
  const groups = groupsIn(pipeline.table, (options as ByOption).by);
  return advance(pipeline, table, { kind: "filter", conditions, groups });
};

export const arrange: LazyVerb = (pipeline, args, verb) => {
  const table = rehearse(pipeline.table, verb, args);
  const [given, { by, byGroup }] = splitOptions(args) as [unknown[], ArrangeOptions];
  const keys = sortNodes(pipeline.table, given).map((key) => sortTerm(pipeline.table, key));
  const groups = byGroup || by !== undefined ? groupsIn(pipeline.table, by) : NO_GROUPS;
  return advance(pipeline, table, { kind: "arrange", keys, groups });
};

const sizeOf = ({ n = 1, prop }: SizeOptions): SliceSize => (prop === undefined ? { n } : { prop });

function slicing(ruleOf: (table: Table, args: readonly unknown[]) => [SliceRule, ByOption]): LazyVerb {
  return (pipeline, args, verb) => {
    const table = rehearse(pipeline.table, verb, args);
    const [rule, { by }] = ruleOf(pipeline.table, args);
    return advance(pipeline, table, { kind: "slice", rule, groups: groupsIn(pipeline.table, by) });
  };
}

export const sliceEnd = (kind: "head" | "tail"): LazyVerb =>
  slicing((_, args) => {
    const [options = {}] = args as [SizeOptions?];
    return [{ kind, size: sizeOf(options) }, options];
  });

export const sliceExtreme = (end: "min" | "max"): LazyVerb =>
  slicing((table, args) => {
    const [given, options = {}] = args as [unknown, ExtremeOptions?];
    const { withTies = true, dropNull = false } = options;
    const keys = sortNodes(table, [given])
      .map((key) => sortTerm(table, key))
      .map(({ term, descending }) => ({ term, descending: descending !== (end === "max") }));
    return [{ kind: "least", size: sizeOf(options), keys, withTies, dropNull }, options];
  });

export const sliceSample = slicing((table, args) => {
  const [options = {}] = args as [SampleOptions?];
  const { weightBy, replace = false, seed = null } = options;
  const weight = weightBy === undefined ? null : termOf(table, keyNode(weightBy));
  return [{ kind: "sample", size: sizeOf(options), weight, replace, seed }, options];
});

const sliceAt = slicing((_, [first, second, third]) => {
  if (!Array.isArray(first))
    return [{ kind: "range", start: first as number, end: (second ?? Infinity) as number }, third ?? {}];
  const options: PositionOptions = second ?? {};
  return [{ kind: "positions", positions: first, drop: options.drop ?? false }, options];
});

/** The positions may be an iterator, which can be read only once. */
export const slice: LazyVerb = (pipeline, [first, ...rest], verb) => {
  const isList = typeof first === "object" && first !== null && Symbol.iterator in first;
  return sliceAt(pipeline, [isList ? [...(first as Iterable<number>)] : first, ...rest], verb);
};
