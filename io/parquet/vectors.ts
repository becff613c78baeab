import { damaged } from "../columnar/bytes.js";
import type { Pass } from "../columnar/scan.js";
import {
  bytesVector,
  listVector,
  mapVector,
  NO_NULLS,
  type NullTest,
  plainVector,
  structVector,
  type Vector,
} from "../columnar/vector.js";
import type { Leaf } from "./pages.js";
import { annotationOf, type SchemaNode } from "./schema.js";

// Parquet flattens nested values into leaves, with two levels for each entry. Here they become lists with
// offsets, as in Arrow. A field has one slot for each item of the nearest list around it, or else for each row.

type Scope = Pick<SchemaNode, "definition" | "repetition">;

const ROWS: Scope = { definition: 0, repetition: 0 };

function startsSlot(leaf: Leaf, entry: number, scope: Scope): boolean {
  return leaf.repetitions[entry] <= scope.repetition && leaf.definitions[entry] >= scope.definition;
}

/** For each slot, its position among the slots in which the field is defined, or -1 for a null. */
function slotsOf(leaf: Leaf, node: SchemaNode, scope: Scope): Int32Array {
  const slots = new Int32Array(leaf.definitions.length);
  let [count, defined] = [0, 0];
  for (let entry = 0; entry < slots.length; entry++)
    if (startsSlot(leaf, entry, scope))
      slots[count++] = leaf.definitions[entry] >= node.definition ? defined++ : -1;
  return slots.subarray(0, count);
}

function offsetsOf(leaf: Leaf, repeated: SchemaNode, scope: Scope): Int32Array {
  const offsets = new Int32Array(leaf.definitions.length + 1);
  let [count, items] = [0, 0];
  for (let entry = 0; entry < leaf.definitions.length; entry++) {
    if (startsSlot(leaf, entry, scope)) offsets[count++] = items;
    if (startsSlot(leaf, entry, repeated)) items++;
  }
  offsets[count] = items;
  return offsets.subarray(0, count + 1);
}

/** `leaves` is by chunk. */
export function columnVector(
  column: SchemaNode,
  leaves: ReadonlyMap<number, Leaf>,
  rows: number,
  pass: Pass,
): Vector {
  const sized = (vector: Vector, length: number): Vector => {
    if (vector.length === length) return vector;
    throw damaged(`it has ${vector.length} values where ${length} are needed.`);
  };

  function listOf(
    repeated: SchemaNode,
    item: SchemaNode,
    scope: Scope,
    isNull: NullTest,
    make = listVector,
  ): Vector {
    const offsets = offsetsOf(leaves.get(repeated.chunk) as Leaf, repeated, scope);
    return make(offsets, isNull, sized(vectorOf(item, repeated), offsets[offsets.length - 1]), pass);
  }

  function vectorOf(node: SchemaNode, scope: Scope): Vector {
    if (node.repetition > scope.repetition) return listOf(node, node, scope, NO_NULLS);
    const { children, element } = node;
    const leaf = leaves.get(node.chunk) as Leaf;
    const slots = slotsOf(leaf, node, scope);
    const { length } = slots;
    const isNull = slots.includes(-1) ? (row: number) => slots[row] < 0 : NO_NULLS;
    if (children.length === 0) {
      const valueAt = (row: number): unknown => leaf.values[slots[row]];
      return leaf.type === "bytes"
        ? bytesVector(length, isNull, valueAt as (row: number) => Uint8Array)
        : plainVector(leaf.type, length, isNull, valueAt);
    }
    const [inner] = children;
    const annotation =
      children.length === 1 && inner.repetition > node.repetition ? annotationOf(element) : undefined;
    if (annotation?.startsWith("MAP")) return listOf(inner, inner, scope, isNull, mapVector);
    if (annotation === "LIST") {
      // Older writers make the repeated field the item itself.
      const isItem =
        inner.children.length !== 1 || ["array", `${element.name}_tuple`].includes(inner.element.name);
      return listOf(inner, isItem ? inner : inner.children[0], scope, isNull);
    }
    return structVector(
      length,
      isNull,
      new Map(children.map((child) => [child.element.name, sized(vectorOf(child, scope), length)])),
    );
  }
  return sized(vectorOf(column, ROWS), rows);
}
