import { badInput } from "../errors.js";
import { hasZ } from "./shape.js";
import type { Shape } from "./shape.js";
import { mapSequences } from "./traverse.js";

/**
 * Applies `[a, b, d, e, dx, dy]`, for x′ = ax + by + dx and y′ = dx + ey + dy, or the twelve numbers
 * `[a, b, c, d, e, f, g, h, i, dx, dy, dz]` that move Z too. It works about `origin`, and leaves M alone.
 */
export function affine(shape: Shape, matrix: readonly number[], [x0, y0]: readonly number[] = [0, 0]): Shape {
  const [a, b, c, d, e, f, g, h, k, dx, dy, dz] =
    matrix.length === 12
      ? matrix
      : [matrix[0], matrix[1], 0, matrix[2], matrix[3], 0, 0, 0, 1, matrix[4], matrix[5], 0];
  const stride = shape.dimensions.length;
  const withZ = hasZ(shape.dimensions);
  return mapSequences(shape, (run) => {
    const moved = run.slice();
    for (let i = 0; i < run.length; i += stride) {
      const x = run[i] - x0;
      const y = run[i + 1] - y0;
      // A missing Z is NaN, which must stay out of x and y.
      const z = (withZ && run[i + 2]) || 0;
      moved[i] = a * x + b * y + c * z + dx + x0;
      moved[i + 1] = d * x + e * y + f * z + dy + y0;
      if (withZ) moved[i + 2] = g * x + h * y + k * run[i + 2] + dz;
      if (!Number.isFinite(moved[i]) || !Number.isFinite(moved[i + 1])) {
        throw badInput(`the vertex (${run[i]} ${run[i + 1]}) would not be finite. Use smaller numbers.`);
      }
    }
    return moved;
  });
}

/** The matrix of an anticlockwise turn. It is exact for right angles. */
export function rotation(degrees: number): number[] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)].map((value) =>
    degrees % 90 === 0 ? Math.round(value) : value,
  );
  return [cos, -sin, sin, cos, 0, 0];
}
