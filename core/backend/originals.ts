import type { Shape } from "../geometry/shape.js";
import { writeWkt } from "../geometry/wkt-writer.js";
import type { Engine } from "./engine.js";

// A value that leaves a frame, through a closure or `pull`, may lack the curves or M of its row.
// This finds them again when the same value comes back into a frame.
let originals: WeakMap<object, Shape> | null = null;

export function rememberOriginal(value: unknown, shape: Shape): void {
  if (typeof value === "object" && value !== null) (originals ??= new WeakMap()).set(value, shape);
}

/** The whole shape that a value stands for, unless someone has changed the value since. */
export function originalOf({ codec }: Engine, value: unknown): Shape | undefined {
  const shape = originals?.get(value as object);
  return shape && codec && writeWkt(codec.fit(shape)) === writeWkt(codec.toShape(value)) ? shape : undefined;
}

/** An engine's value for a shape. What the engine cannot hold of it is remembered. */
export function valueFor(engine: Engine, shape: Shape): unknown {
  const codec = engine.requireCodec("take in geometry from elsewhere");
  const fitted = codec.fit(shape);
  const value = codec.fromShape(fitted);
  if (fitted !== shape) rememberOriginal(value, shape);
  return value;
}
