import type * as Flechette from "@uwdata/flechette";
import { badInput } from "../../core/errors.js";
import { GeometryColumn } from "../../core/table/geometry-column.js";
import type { Table } from "../../core/table/table.js";
import { writeMetadata } from "../metadata.js";
import { type ArrowArray, bufferRoles, nullCount } from "./array.js";
import { tableEncoder } from "./encoders.js";
import type { Field, Schema } from "./schema.js";
import { emptyStream } from "./writer.js";

/** A library's own field. Each makes them from our IPC schema, so its types need no second description here. */
interface TheirField {
  readonly type: { readonly children?: readonly TheirField[] | null };
}

/** What is used of apache-arrow. */
interface Apache {
  tableFromIPC(bytes: Uint8Array): { schema: { fields: TheirField[] } };
  makeData(properties: object): unknown;
  Struct: new (fields: TheirField[]) => unknown;
  RecordBatch: new (schema: unknown, data: unknown) => unknown;
  Table: new (schema: unknown, batches: unknown[]) => unknown;
}

/** One array, in the words that both libraries use. */
interface Pieces<Made> {
  readonly type: TheirField["type"];
  readonly length: number;
  readonly nullCount: number;
  readonly validity: Uint8Array;
  readonly values?: ArrayBufferView;
  readonly offsets?: ArrayBufferView;
  readonly children: Made[];
}

export async function toTable(
  table: Table,
  encoding: "wkb" | "wkt" | undefined,
  library: unknown,
): Promise<unknown> {
  const columns = [...table.columns];
  const types = new Map(columns.map(([name, { type }]) => [name, type]));
  const crs = new Map(
    columns.flatMap(([name, column]) => (column instanceof GeometryColumn ? [[name, column.crs]] : [])),
  );
  const { schema, encode } = tableEncoder(
    { types, crs, whole: table, metadata: writeMetadata(table, types) },
    encoding,
  );
  const arrays = encode(table.columns, 0);
  if (library === undefined) return flechetteTable(await import("@uwdata/flechette"), schema, arrays);
  if (typeof Object(library).makeData !== "function")
    throw badInput('library must be the apache-arrow module: import * as arrow from "apache-arrow".');
  return apacheTable(library as Apache, schema, arrays, table.length);
}

function wrap<Made>(
  fields: readonly Field[],
  theirs: readonly TheirField[],
  arrays: readonly ArrowArray[],
  make: (pieces: Pieces<Made>) => Made,
): Made[] {
  return fields.map((field, i) => {
    const [array, { type }] = [arrays[i], theirs[i]];
    return make({
      type,
      length: array.length,
      nullCount: nullCount(field.type, array),
      validity: array.validity ?? new Uint8Array(0),
      ...Object.fromEntries(bufferRoles(field.type).map((role, k) => [role, array.buffers[k]])),
      children: wrap(field.children, type.children ?? [], array.children, make),
    });
  });
}

function flechetteTable(
  flechette: typeof Flechette,
  ours: Schema,
  arrays: readonly ArrowArray[],
): Flechette.Table {
  const { schema } = flechette.tableFromIPC(emptyStream(ours));
  const batches = wrap<Flechette.Batch<unknown>>(
    ours.fields,
    schema.fields as TheirField[],
    arrays,
    (pieces) => {
      const Batch = flechette.batchType(pieces.type as Flechette.DataType, {
        useBigInt: true,
        useDate: true,
      });
      return new Batch(pieces as ConstructorParameters<typeof Flechette.Batch>[0]);
    },
  );
  return new flechette.Table(
    schema,
    batches.map((batch) => new flechette.Column([batch])),
  );
}

function apacheTable(arrow: Apache, ours: Schema, arrays: readonly ArrowArray[], length: number): unknown {
  const { schema } = arrow.tableFromIPC(emptyStream(ours));
  const children = wrap(
    ours.fields,
    schema.fields,
    arrays,
    ({ validity, values, offsets, children, ...rest }) =>
      arrow.makeData({
        ...rest,
        nullBitmap: validity,
        data: values,
        valueOffsets: offsets,
        child: children[0],
      }),
  );
  const rows = arrow.makeData({ type: new arrow.Struct(schema.fields), length, nullCount: 0, children });
  return new arrow.Table(schema, [new arrow.RecordBatch(schema, rows)]);
}
