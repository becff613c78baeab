import { badInput, describeValue } from "../errors.js";
import { computed } from "../expr/expression.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import { closureFlags } from "../expr/memory/closures.js";
import { flagsOf } from "../expr/memory/operands.js";
import type { ExprNode } from "../expr/node.js";
import { checkOptions } from "../options.js";
import { groupsOf, takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { byNames } from "./selection.js";
import type { Selection } from "./selection.js";

export interface ByOption {
  readonly by?: Selection;
}

/** An evaluator in the groups of `by`, or else the table's own. They are found only if they are needed. */
export function evaluatorFor(table: Table, by: Selection | undefined): Evaluator {
  const keys = byNames(table, by);
  if (keys && table.grouping) groupsOf(table, keys);
  return new Evaluator(table, () => groupsOf(table, keys));
}

/** The positions whose flag is 1. */
export function flaggedRows(flags: Uint8Array): Int32Array {
  let count = 0;
  for (let row = 0; row < flags.length; row++) count += flags[row] & 1;
  const rows = new Int32Array(count);
  for (let row = 0, next = 0; next < count; row++) {
    rows[next] = row;
    next += flags[row] & 1;
  }
  return rows;
}

/** The node of a condition. A bare true or false is what `!` or `===` makes of an expression, so it is refused. */
export function conditionNode(condition: unknown): ExprNode {
  if (typeof condition !== "boolean" && condition != null) return computed(condition);
  throw badInput(
    `a condition is an expression or a function, not ${describeValue(condition)}. ` +
      "On an expression, use not() and eq() in place of ! and ===.",
  );
}

/** Keeps the rows for which every condition is true. */
export function filter(table: Table, conditions: readonly ExprNode[], options: ByOption): Table {
  checkOptions(options, ["by"]);
  const evaluator = evaluatorFor(table, options.by);
  const flagsFor = (condition: ExprNode): Uint8Array =>
    condition.kind === "closure"
      ? closureFlags(table, condition.compute)
      : flagsOf(evaluator.perRow(condition), "a condition");
  if (conditions.length === 0) return table;
  return takeRows(
    table,
    flaggedRows(conditions.map(flagsFor).reduce((a, b) => a.map((flag, row) => flag & b[row] & 1))),
    "ascending",
  );
}
