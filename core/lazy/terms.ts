import type { Operation } from "../backend/operations/operation.js";
import { OPERATIONS } from "../backend/operations/table.js";
import type { OperationKey } from "../backend/operations/table.js";
import { unsupported } from "../errors.js";
import type { GeoframeError } from "../errors.js";
import { Evaluator } from "../expr/memory/evaluate.js";
import type { CallNode, ExprNode } from "../expr/node.js";
import { typeOfValue } from "../table/column-from.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { GeometryFinder } from "../table/geometry-from.js";
import { activeGeometry, geometryName } from "../table/geometry-role.js";
import { columnOf, tableIn } from "../table/table.js";
import type { Table } from "../table/table.js";
import type { LazyTerm, SortTerm } from "./plan.js";
import { crsOf } from "./schema.js";

export function needsMemory(what: string): GeoframeError {
  return unsupported(`${what} cannot run on a lazy frame. Use an expression, or call collect() first.`);
}

export function columnTerm(table: Table, name: string): LazyTerm {
  const column = columnOf(table, name);
  return { kind: "column", name, type: column.type, crs: crsOf(column) };
}

export function literalTerm(value: unknown): LazyTerm {
  const type = typeOfValue(value);
  return { kind: "literal", value: type === "null" ? null : value, type, crs: null };
}

/** Types an expression by running each part of it on a blank table, which also raises the errors of memory. */
export function termOf(table: Table, node: ExprNode): LazyTerm {
  if (node.kind === "closure") throw needsMemory("a function");
  const column = Evaluator.ungrouped(table).perRow(node);
  const typed = { type: column.type, crs: crsOf(column) };
  switch (node.kind) {
    case "column":
      return columnTerm(table, node.name);
    case "geometry":
      return columnTerm(table, geometryName(table) as string);
    case "literal":
      return typed.type === "geometry" ? shapeTerm(table, node.value) : literalTerm(node.value);
    default: {
      const { kind, name, args, options = {} } = node as CallNode;
      const terms =
        kind === "spatial" ? spatialArguments(table, name, args) : args.map((arg) => termOf(table, arg));
      return { ...typed, kind, name, args: terms, options };
    }
  }
}

function spatialArguments(table: Table, name: string, args: readonly ExprNode[]): LazyTerm[] {
  const operation: Operation | undefined = OPERATIONS[name as OperationKey];
  const isPair = operation === undefined || operation.pair;
  return args.map((arg, i) => {
    if (i === 0 || arg.kind !== "literal") return termOf(table, arg);
    return i === 1 && isPair ? shapeTerm(table, arg.value) : literalTerm(arg.value);
  });
}

function shapeTerm(table: Table, value: unknown): LazyTerm {
  const frame = tableIn(value);
  const column = frame
    ? activeGeometry(frame)
    : GeometryColumn.of(new GeometryFinder(table.scope, null).convert([value], true), null);
  return { kind: "literal", value: column.shapeAt(0), type: "geometry", crs: column.crs };
}

export function sortTerm(table: Table, node: ExprNode): SortTerm {
  const descending = node.kind === "descending";
  return { term: termOf(table, descending ? node.of : node), descending };
}
