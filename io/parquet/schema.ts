import type { SchemaElement } from "hyparquet";
import { GeoframeError } from "../../core/errors.js";
import { MAX_NESTING } from "../../core/geometry/shape.js";
import { damaged } from "../columnar/bytes.js";

/** A field of the schema, with the highest levels that its values have. */
export interface SchemaNode {
  readonly element: SchemaElement;
  readonly path: readonly string[];
  readonly children: readonly SchemaNode[];
  readonly definition: number;
  readonly repetition: number;
  /** The position, among a row group's chunks, of the first leaf at or under it. */
  readonly chunk: number;
}

/** The columns, from the footer's list of fields in depth-first order. */
export function schemaTree(elements: readonly SchemaElement[]): readonly SchemaNode[] {
  let [next, chunks] = [1, 0];
  function childrenOf(parent: Omit<SchemaNode, "children" | "chunk">): SchemaNode[] {
    if (parent.path.length > MAX_NESTING)
      throw new GeoframeError("limit", `its types nest over ${MAX_NESTING} deep. Flatten them first.`);
    const children: SchemaNode[] = [];
    while (children.length < (parent.element?.num_children ?? 0)) {
      const element = elements.at(next++);
      if (typeof element?.name !== "string" || !(element.type ?? Number(element.num_children) > 0))
        throw damaged(`field ${next - 1} of the schema is missing, or has no name or type.`);
      const node = {
        element,
        path: [...parent.path, element.name],
        definition: parent.definition + Number(element.repetition_type !== "REQUIRED"),
        repetition: parent.repetition + Number(element.repetition_type === "REPEATED"),
        chunk: chunks,
      };
      const below = childrenOf(node);
      if (below.length === 0) chunks++;
      children.push({ ...node, children: below });
    }
    return children;
  }
  const columns = childrenOf({ element: elements[0], path: [], definition: 0, repetition: 0 });
  if (next !== elements.length) throw damaged("the schema has fields that belong to no column.");
  return columns;
}

export function leavesOf(node: SchemaNode): SchemaNode[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}

/** The name of a field's logical type, in the current style or the old. */
export function annotationOf({ logical_type, converted_type }: SchemaElement): string | undefined {
  return logical_type?.type ?? converted_type;
}
