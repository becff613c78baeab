import { applyOperation } from "../../backend/apply.js";
import type { Operation } from "../../backend/operations/operation.js";
import { OPERATIONS } from "../../backend/operations/table.js";
import type { OperationKey } from "../../backend/operations/table.js";
import { withPairTest } from "../../backend/pair-test.js";
import { PREDICATES } from "../../backend/predicates.js";
import type { PredicateName } from "../../backend/predicates.js";
import { GeometryVector } from "../../backend/vector.js";
import { requireSameCrs } from "../../crs/crs.js";
import { at, badInput } from "../../errors.js";
import { columnOfType } from "../../table/column-from.js";
import { BooleanColumn, NumberColumn, UNKNOWN } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { GeometryColumn } from "../../table/geometry-column.js";
import { GeometryFinder } from "../../table/geometry-from.js";
import { activeGeometry } from "../../table/geometry-role.js";
import { tableIn } from "../../table/table.js";
import type { Table } from "../../table/table.js";

/** An argument after the geometry: a column with a value for each row, or a constant as it was written. */
export type SpatialArgument = { readonly column: Column } | { readonly constant: unknown };

/** Runs a predicate, or an entry of the operation table, on each row of a geometry column. */
export function spatialFunction(
  table: Table,
  name: string,
  subject: Column,
  args: readonly SpatialArgument[],
): Column {
  if (!(subject instanceof GeometryColumn)) {
    throw badInput(
      `${name} needs geometry, and was given ${subject.type} values. Name a geometry column in geom().`,
    );
  }
  const second = (): GeometryVector => secondGeometry(table, name, subject, args[0]);
  if (PREDICATES.includes(name as PredicateName))
    return testRows(subject.vector, second(), name as PredicateName);

  const operation: Operation = OPERATIONS[name as OperationKey];
  const rest = operation.pair ? args.slice(1) : args;
  const restAt = (row: number): unknown[] | null =>
    rest.some((arg) => "column" in arg && arg.column.isNull(row))
      ? null
      : rest.map((arg) => ("column" in arg ? arg.column.get(row) : arg.constant));
  const result = applyOperation({
    operation,
    crs: subject.crs,
    x: subject.vector,
    y: operation.pair && second(),
    rest: rest.some((arg) => "column" in arg) ? restAt : (restAt(0) ?? []),
  });
  if (result instanceof GeometryVector) return GeometryColumn.of(result, subject.crs);
  return result instanceof Float64Array ? NumberColumn.of(result) : columnOfType(operation.gives, result);
}

function secondGeometry(
  table: Table,
  name: string,
  x: GeometryColumn,
  given: SpatialArgument | undefined,
): GeometryVector {
  if (given === undefined) throw badInput(`${name} needs a second geometry.`);
  const frame = "constant" in given ? tableIn(given.constant) : null;
  const column = frame ? activeGeometry(frame, "the other frame") : "column" in given ? given.column : null;
  if (!(column instanceof GeometryColumn)) {
    const values = "constant" in given ? [given.constant] : given.column.toArray();
    return at("the second geometry", () => new GeometryFinder(table.scope, x.engine).convert(values, true));
  }
  requireSameCrs(x.crs, column.crs);
  if (column.length === 1 || column.length === x.length) return column.vector.to(x.engine);
  throw badInput(
    `${name} goes row by row, so the other frame needs 1 row or ${x.length}, not ${column.length}.`,
  );
}

function testRows(x: GeometryVector, y: GeometryVector, predicate: PredicateName): Column {
  const single = y.length === 1;
  const [a, b] = [x.coveringBoxes(), y.coveringBoxes()];
  const flags = new Uint8Array(x.length);
  const sides = [
    { vector: x, revisited: false, prepared: false },
    { vector: y, revisited: single, prepared: single },
  ] as const;
  withPairTest(...sides, predicate, (test) => {
    for (let i = 0; i < x.length; i++) {
      const j = single ? 0 : i;
      const [p, q] = [4 * i, 4 * j];
      const empty = Number.isNaN(a[p]) || Number.isNaN(b[q]);
      const apart = a[p] > b[q + 2] || b[q] > a[p + 2] || a[p + 1] > b[q + 3] || b[q + 1] > a[p + 3];
      if (empty && (x.get(i) === null || y.get(j) === null)) flags[i] = UNKNOWN;
      else flags[i] = empty || apart ? +(predicate === "disjoint") : +test(i, j);
    }
  });
  return BooleanColumn.of(flags);
}
