import { refuseOtherCopy } from "../copies.js";
import { badInput, describeValue, quote } from "../errors.js";
import { Column } from "../table/column.js";

export type SourceColumn = ArrayLike<unknown> | Column;

/** The values of each column, from rows or from columns, with the number of rows. */
export function sourceColumns(data: unknown): { columns: Map<string, SourceColumn>; length: number } {
  if (typeof data !== "object" || data === null) {
    throw badInput(`expected an array of rows or an object of columns, not ${describeValue(data)}.`);
  }
  refuseOtherCopy(data);
  if (data instanceof Map) return fromColumns([...data]);
  if (Symbol.iterator in data) return fromRows(Array.isArray(data) ? data : [...(data as Iterable<unknown>)]);
  if ("type" in data && (data.type === "FeatureCollection" || data.type === "Feature")) {
    throw badInput("this is GeoJSON. Use fromGeoJSON.");
  }
  return fromColumns(Object.entries(data));
}

function fromRows(rows: readonly unknown[]): ReturnType<typeof sourceColumns> {
  const columns = new Map<string, unknown[]>();
  for (let position = 0; position < rows.length; position++) {
    const row = rows[position];
    if (typeof row !== "object" || row === null || Array.isArray(row)) {
      throw badInput(
        `row ${position} is ${describeValue(row)}. Each row must be an object of values by column name.`,
      );
    }
    for (const name of Object.keys(row)) {
      let values = columns.get(name);
      if (!values) columns.set(name, (values = new Array<unknown>(rows.length).fill(null)));
      values[position] = (row as Record<string, unknown>)[name];
    }
  }
  return { columns, length: rows.length };
}

function fromColumns(entries: readonly [string, unknown][]): ReturnType<typeof sourceColumns> {
  const columns = new Map<string, SourceColumn>();
  let length = 0;
  for (const [name, values] of entries) {
    if (
      !Array.isArray(values) &&
      !(values instanceof Column) &&
      !(ArrayBuffer.isView(values) && "length" in values)
    ) {
      throw badInput(`column ${quote(name)} is ${describeValue(values)}. Each column must be an array.`);
    }
    const column = values as SourceColumn;
    if (columns.size > 0 && column.length !== length) {
      throw badInput(
        `column ${quote(name)} has ${column.length} values, and ${quote(entries[0][0])} has ${length}. ` +
          "Give every column one length, with null for what is missing.",
      );
    }
    length = column.length;
    columns.set(name, column);
  }
  return { columns, length };
}
