import { badInput } from "../../core/errors.js";
import { assemblePolygon, lineFault, ordinateFault, ringFault } from "../../core/geometry/assemble.js";
import type { Shape } from "../../core/geometry/shape.js";

export function refuseFault(fault: string | null): void {
  if (fault !== null) throw badInput(fault);
}

function checkOrdinates(values: Float64Array, stride: number): void {
  for (let i = 0; i < values.length; i++)
    if (!Number.isFinite(values[i])) refuseFault(ordinateFault(values[i], i % stride));
}

/** Holds a shape made from bare buffers to the rules of core's codecs. It is the same object unless it had empty rings. */
export function checkedShape(shape: Shape): Shape {
  const stride = shape.dimensions.length;
  if ("coordinates" in shape) {
    checkOrdinates(shape.coordinates, stride);
    if (shape.type !== "Point") refuseFault(lineFault(shape.type, shape.coordinates.length / stride));
    return shape;
  }
  if ("rings" in shape) {
    const { rings } = shape;
    rings.forEach((ring, i) => {
      checkOrdinates(ring, stride);
      refuseFault(ringFault(ring, stride, i === 0 ? undefined : rings[0]));
    });
    return rings.every((ring) => ring.length > 0) ? shape : assemblePolygon(rings, shape.dimensions);
  }
  const parts = shape.parts.map(checkedShape);
  return parts.every((part, i) => part === shape.parts[i]) ? shape : ({ ...shape, parts } as Shape);
}
