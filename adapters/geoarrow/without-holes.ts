import { shapeBox } from "geoframe/core";
import type { Box, Shape } from "geoframe/core";

/** A shape with its holes filled. If it has none, it is returned as it is. */
export function withoutHoles(shape: Shape): Shape {
  if ("rings" in shape) return shape.rings.length > 1 ? { ...shape, rings: [shape.rings[0]] } : shape;
  if (!("parts" in shape)) return shape;
  const parts = shape.parts.map(withoutHoles);
  return parts.every((part, i) => part === shape.parts[i]) ? shape : ({ ...shape, parts } as Shape);
}

/** The box of the shells if a hole leaves it, as one of an invalid polygon may, and otherwise `null`. */
export function boxShortOfHoles(shape: Shape): Box | null {
  const shells = withoutHoles(shape);
  const box = shells === shape ? null : shapeBox(shells);
  if (box === null) return null;
  const { xmin, ymin, xmax, ymax } = shapeBox(shape) ?? box;
  return xmin < box.xmin || ymin < box.ymin || xmax > box.xmax || ymax > box.ymax ? box : null;
}
