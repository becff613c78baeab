import type { Decoder, Errors } from "io-ts";
import { badInput, describeValue, quote } from "../core/errors.js";
import { type FeatureColumn, type Features, isShapes, valuesOf } from "../core/frame/features.js";
import type { ColumnType } from "./options.js";

/** An io-ts codec for one row. */
export type Schema<Row> = Decoder<unknown, Row>;

/** The members by which io-ts's codecs show how they were put together. */
interface Structure {
  readonly _tag?: string;
  readonly props?: Record<string, Structure>;
  readonly type?: Structure;
  readonly types?: readonly Structure[];
}

const TAG_TYPES = new Map<string | undefined, ColumnType>([
  ["StringType", "text"],
  ["NumberType", "number"],
  ["BigIntType", "bigint"],
]);

/** The types that a schema plainly asks for, so that a column of digits stays text where it says string. */
export function schemaTypes(schema: Schema<object> | undefined): Map<string, ColumnType> {
  const types = new Map<string, ColumnType>();
  for (const { props = {} } of schema === undefined ? [] : leaves(schema as Structure)) {
    for (const [name, codec] of Object.entries(props)) {
      const choices = leaves(codec).filter(({ _tag }) => _tag !== "NullType" && _tag !== "UndefinedType");
      const type = choices.length === 1 ? TAG_TYPES.get(choices[0]._tag) : undefined;
      if (type !== undefined) types.set(name, type);
    }
  }
  return types;
}

function leaves(codec: Structure): Structure[] {
  const inner =
    codec.types ?? (codec.type === undefined || codec._tag?.includes("Array") ? null : [codec.type]);
  return inner === null ? [codec] : inner.flatMap(leaves);
}

/** Passes each row through a schema, and keeps what comes out. `sourceRow` gives a row's place in the file. */
export function applySchema(
  features: Features,
  schema: Schema<object>,
  sourceRow: (row: number) => number,
): Features {
  const { length } = features;
  const attributes = [...features.columns].flatMap(([name, column]) =>
    isShapes(column) ? [] : [{ name, column: valuesOf(column) }],
  );
  const decoded = new Map<string, unknown[]>();
  for (let row = 0; row < length; row++) {
    const cells = attributes.map(({ name, column }) => [
      name,
      Number.isNaN(column[row]) ? null : column[row],
    ]);
    const result = schema.decode(Object.fromEntries(cells));
    if (result._tag === "Left") throw badInput(`row ${sourceRow(row)}${explain(result.left)}`);
    for (const [name, value] of Object.entries(result.right)) {
      let values = decoded.get(name);
      if (values === undefined) decoded.set(name, (values = new Array<unknown>(length).fill(null)));
      values[row] = value ?? null;
    }
  }
  const columns = new Map<string, FeatureColumn>();
  for (const [name, column] of features.columns) {
    const kept = isShapes(column) || length === 0 ? column : decoded.get(name);
    if (kept !== undefined) columns.set(name, kept);
  }
  for (const [name, values] of decoded) if (!columns.has(name)) columns.set(name, values);
  return { ...features, columns };
}

function explain([{ context, value }]: Errors): string {
  // The entries above the column's are the row itself, seen through intersections and unions.
  const column = context.find(({ actual }) => actual !== context[0].actual);
  if (column === undefined) return ` does not fit the schema, which expects ${context[0].type.name}.`;
  const found = value === undefined ? "nothing" : describeValue(value);
  return `, column ${quote(column.key)}: the schema expects ${column.type.name}, but found ${found}.`;
}
