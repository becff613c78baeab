import { bitAt } from "../../core/geometry/bitmap.js";
import type { ColumnType } from "../../core/table/column.js";
import type { ArrowType, Field } from "./schema.js";

/** The values of a dictionary, read once for all the rows that use them. */
export interface Dictionary {
  readonly type: ColumnType;
  readonly values: readonly unknown[];
}

/** A field's buffers for some rows, unchecked. */
export interface ArrowArray {
  readonly length: number;
  readonly validity: Uint8Array | null;
  /** Those after the validity, in the specification's order. */
  readonly buffers: readonly ArrayBufferView[];
  readonly children: readonly ArrowArray[];
  readonly dictionary?: Dictionary;
}

/** The roles of the buffers that follow a type's validity. A view has any number of others after these. */
export function bufferRoles({ name, dense }: ArrowType): ("values" | "offsets" | "sizes" | "typeIds")[] {
  if (name === "Union") return dense ? ["typeIds", "offsets"] : ["typeIds"];
  if (name === "Null" || name === "Struct" || name === "FixedSizeList" || name === "RunEndEncoded") return [];
  if (name === "List" || name === "LargeList" || name === "Map") return ["offsets"];
  if (name === "ListView" || name === "LargeListView") return ["offsets", "sizes"];
  return /^(Large)?(Binary|Utf8)$/.test(name) ? ["offsets", "values"] : ["values"];
}

export function hasValidity({ name }: ArrowType): boolean {
  return name !== "Null" && name !== "Union" && name !== "RunEndEncoded";
}

/** The type of a field's own buffers. */
export function storedType(field: Field): ArrowType {
  return field.dictionary?.index ?? field.type;
}

export function emptyArray(field: Field): ArrowArray {
  const buffers = bufferRoles(storedType(field)).map(() => new Uint8Array(0));
  return { length: 0, validity: null, buffers, children: field.children.map(emptyArray) };
}

export function nullCount({ name }: ArrowType, { length, validity }: ArrowArray): number {
  let nulls = 0;
  for (let row = 0; validity !== null && row < length; row++) if (!bitAt(validity, row)) nulls++;
  return name === "Null" ? length : nulls;
}
