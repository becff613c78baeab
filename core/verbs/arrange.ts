import { Evaluator } from "../expr/memory/evaluate.js";
import type { ExprNode } from "../expr/node.js";
import { sortedRows } from "../table/order.js";
import { takeRows } from "../table/primitives.js";
import type { Table } from "../table/table.js";

/** Sorts the rows, stably and with nulls last. Groups make no difference. */
export function arrange(table: Table, keys: readonly ExprNode[]): Table {
  const evaluator = Evaluator.ungrouped(table);
  return takeRows(
    table,
    sortedRows(
      keys.map((key) => evaluator.sortKey(key)),
      table.length,
    ),
  );
}
