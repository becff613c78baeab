import type { Shape } from "geoframe/core";

/** A shape with its holes filled. If it has none, it is returned as it is. */
export function withoutHoles(shape: Shape): Shape {
  if ("rings" in shape) return shape.rings.length > 1 ? { ...shape, rings: [shape.rings[0]] } : shape;
  if (!("parts" in shape)) return shape;
  const parts = shape.parts.map(withoutHoles);
  return parts.every((part, i) => part === shape.parts[i]) ? shape : ({ ...shape, parts } as Shape);
}
