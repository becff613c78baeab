import { geoArrowLayout, writeGeoArrow } from "../../core/geometry/geoarrow-writer.js";
import { readGeoArrow } from "../../core/geometry/geoarrow.js";
import { pointShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import type { Inputs } from "../inputs.js";
import { Breach } from "../law.js";
import type { Case, Law } from "../law.js";
import { verticesOf } from "../reference/figure.js";
import { exactly, show } from "../show.js";
import { copyOf } from "../subject.js";
import type { Subject } from "../subject.js";
import { columnsFor } from "./basics.js";

/** The members by which any column is made and read. */
export const COLUMN_MEMBERS = ["storage.fromValues", "storage.get"];

/** A list as the rows of a column. The second is null, so that every row after it is out of step with the list. */
export function withNull<T>(items: readonly T[]): (T | null)[] {
  return (items as (T | null)[]).toSpliced(1, 0, null);
}

/** The rows of one of the backend's columns, in the kit's terms. */
export function rowsOf(subject: Subject, column: unknown, length: number, { place }: Case): (Shape | null)[] {
  return Array.from({ length }, (_, row) => {
    const value = subject.engine.storage.get(column, row);
    return value === null ? null : subject.read(value, place);
  });
}

export function storageLaws(subject: Subject, inputs: Inputs): Law[] {
  if (!subject.backend.storage) return [];
  const { storage, codec } = subject.engine;
  const cases = columnsFor(subject, inputs);

  /** `actual` is given a column of the rows and a way to read one, and `expected` the rows themselves. */
  const law = (
    name: string,
    text: string,
    actual: (
      column: unknown,
      rows: (Shape | null)[],
      read: (column: unknown, length: number) => unknown,
    ) => unknown,
    expected: (rows: (Shape | null)[]) => unknown = (rows) => rows,
  ): Law => {
    const member = `storage.${name}`;
    return subject.law(member, text, {
      restsOn: [...subject.foundations, ...(COLUMN_MEMBERS.includes(member) ? [] : COLUMN_MEMBERS)],
      variadic: true,
      cases,
      check(input) {
        const rows = withNull(input.shapes.map((shape) => subject.seen(shape)));
        const read = (column: unknown, length: number): unknown => rowsOf(subject, column, length, input);
        const found = subject.call(input, (values) => {
          const column = storage.fromValues(withNull(values));
          const before = show(read(column, rows.length));
          const result = actual(column, rows, read);
          const after = show(read(column, rows.length));
          if (after !== before) throw new Breach("leaves its input unchanged", `the column became ${after}.`);
          return result;
        });
        return exactly(found, expected(rows));
      },
    });
  };

  const positionsFor = (rows: readonly unknown[]): number[] => [...[...rows.keys()].reverse(), -1, 0, 0];
  const firstVertex = (shape: Shape | null): [number, number] | undefined =>
    shape ? verticesOf(shape)[0] : undefined;
  const required = [
    ...["fromValues", "get"].map((name) =>
      law(name, "gives back the values and nulls that were stored", (column, rows, read) =>
        read(column, rows.length),
      ),
    ),
    law(
      "take",
      "gives the rows asked for, with repeats, and null for -1",
      (column, rows, read) => {
        const positions = Int32Array.from(positionsFor(rows));
        const taken = storage.take(column, positions);
        storage.take(column, new Int32Array(0));
        return [read(taken, positions.length), read(storage.take(taken, Int32Array.of(rows.length + 1)), 1)];
      },
      (rows) => [positionsFor(rows).map((row) => rows[row] ?? null), [rows[0]]],
    ),
    law(
      "concat",
      "puts columns end to end, empty ones too",
      (column, rows, read) => {
        const last = storage.fromValues([storage.get(column, rows.length - 1)]);
        return read(storage.concat([last, storage.fromValues([]), column, column]), 2 * rows.length + 1);
      },
      (rows) => [rows.at(-1), ...rows, ...rows],
    ),
  ];
  const optional = [
    storage.shapeAt &&
      law("shapeAt", "gives the shape of what get gives", (column, rows) =>
        rows.map((_, row) => storage.shapeAt?.(column, row)),
      ),
    storage.fromShapes &&
      law(
        "fromShapes",
        "asks for each row once, in order, and stores it",
        (_, rows, read) => {
          const asked: number[] = [];
          const column = storage.fromShapes?.(rows.length, (row) => {
            asked.push(row);
            return rows[row] && copyOf(rows[row]);
          });
          return [asked, read(column, rows.length)];
        },
        (rows) => [[...rows.keys()], rows],
      ),
    storage.toGeoArrow &&
      law("toGeoArrow", "gives buffers that hold the column's rows, or declines", (column, rows) => {
        const array = storage.toGeoArrow?.(column);
        return array ? Array.from({ length: array.length }, (_, row) => readGeoArrow(array, row)) : rows;
      }),
    storage.fromGeoArrow &&
      law("fromGeoArrow", "stores the rows that the buffers hold, or declines", (_, rows, read) => {
        const layout = geoArrowLayout(rows.length, (row) => rows[row]);
        const column = layout
          ? storage.fromGeoArrow?.(writeGeoArrow(layout, rows.length, (row) => rows[row]))
          : undefined;
        return column === undefined ? rows : read(column, rows.length);
      }),
    storage.fromPoints &&
      law(
        "fromPoints",
        "stores a point for each x and y, and null for NaN",
        (_, rows, read) => {
          const xy = Float64Array.from(rows.flatMap((row) => firstVertex(row) ?? [NaN, NaN]));
          return read(storage.fromPoints?.(xy), rows.length);
        },
        (rows) => rows.map(firstVertex).map((vertex) => (vertex ? pointShape(...vertex) : null)),
      ),
  ];
  return [...required, ...optional.flatMap((each) => (each && codec ? [each] : []))];
}
