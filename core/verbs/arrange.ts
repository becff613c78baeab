import { keyNode } from "../expr/expression.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import type { ExprNode } from "../expr/node.js";
import { checkOptions } from "../options.js";
import { sortedRows } from "../table/order.js";
import { groupsOf, takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";
import { flag } from "./arguments.js";
import { evaluatorFor } from "./filter.js";
import type { ByOption } from "./filter.js";
import { byNames, selectedNames, Selector } from "./selection.js";

export interface ArrangeOptions extends ByOption {
  /** Sorts within the frame's groups, which otherwise make no difference. */
  readonly byGroup?: boolean;
}

/** The nodes of some sort keys, among which may be arrays and selectors. */
export function sortNodes(table: Table, keys: readonly unknown[]): ExprNode[] {
  return keys
    .flat()
    .flatMap((key): unknown[] => (key instanceof Selector ? selectedNames(table, key) : [key]))
    .map(keyNode);
}

/** Sorts the rows, stably and with nulls last. */
export function arrange(table: Table, keys: readonly ExprNode[], options: ArrangeOptions = {}): Table {
  checkOptions(options, ["by", "byGroup"]);
  const grouped = flag("byGroup", options.byGroup) || options.by !== undefined;
  const evaluator = grouped ? evaluatorFor(table, options.by) : Evaluator.ungrouped(table);
  const rows = sortedRows(
    keys.map((key) => evaluator.sortKey(key)),
    table.length,
  );
  return takeRows(table, grouped ? groupsOf(table, byNames(table, options.by)).gather(rows) : rows);
}
