import { pointShape } from "../core/geometry/shape.js";
import type { Shape } from "../core/geometry/shape.js";
import { mapSequences, withDimensions } from "../core/geometry/traverse.js";
import { verticesOf } from "./reference/figure.js";

/** Simpler forms of a shape, boldest first. Each has fewer parts, vertices or ordinates, or rounder numbers. */
export function* smallerShapes(shape: Shape): Iterable<Shape> {
  const [first] = verticesOf(shape);
  if (first && shape.type !== "Point") yield pointShape(...first);
  yield* withFewerVertices(shape);
  if (shape.dimensions !== "XY") yield withDimensions(shape, "XY");
  // Every use of a number changes at once, so that rings stay closed and corners stay shared.
  for (const value of new Set(verticesOf(shape).flat())) {
    const rounder = Number.isInteger(value) ? Math.trunc(value / 2) : Math.trunc(value);
    if (value !== 0)
      yield mapSequences(shape, (run) => run.map((old) => (old === value ? rounder || 0 : old)));
  }
}

function* withFewerVertices(shape: Shape): Iterable<Shape> {
  const stride = shape.dimensions.length;
  if ("parts" in shape) {
    const parts: readonly Shape[] = shape.parts;
    yield* parts;
    for (const [i, part] of parts.entries()) {
      if (parts.length > 1) yield { ...shape, parts: parts.toSpliced(i, 1) } as Shape;
      for (const smaller of withFewerVertices(part))
        if (smaller.type === part.type) yield { ...shape, parts: parts.with(i, smaller) } as Shape;
    }
  } else if ("rings" in shape) {
    for (const [i, ring] of shape.rings.entries()) {
      if (i > 0) yield { ...shape, rings: shape.rings.toSpliced(i, 1) };
      for (const open of withoutOneVertex(ring.subarray(stride), stride, 3))
        yield { ...shape, rings: shape.rings.with(i, Float64Array.of(...open.subarray(-stride), ...open)) };
    }
  } else {
    for (const coordinates of withoutOneVertex(shape.coordinates, stride, 2)) yield { ...shape, coordinates };
  }
}

function* withoutOneVertex(run: Float64Array, stride: number, least: number): Iterable<Float64Array> {
  if (run.length <= least * stride) return;
  for (let at = 0; at < run.length; at += stride) yield run.filter((_, i) => i < at || i >= at + stride);
}
