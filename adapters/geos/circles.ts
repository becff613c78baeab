import { shapeBox } from "geoframe/core";
import type { Box, Circle, LineStringShape, PointShape } from "geoframe/core";
import { build, destroy } from "./build.js";
import { asGeometry, unary } from "./calls.js";
import type { GeosGeometry } from "./geometry.js";
import { consume } from "./lifetime.js";
import { checked, context, wasm, withBuffer } from "./runtime.js";

const radiusLine = unary("_GEOSMaximumInscribedCircle_r", asGeometry);

export function boundingCircle(geometry: GeosGeometry): Circle {
  const [radius, centre] = consume(build(geometry.shape), (pointer) =>
    withBuffer(12, (outputs) => {
      destroy(checked(wasm._GEOSMinimumBoundingCircle_r(context, pointer, outputs, outputs + 8)));
      return [wasm.HEAPF64[outputs / 8], wasm.HEAPU32[outputs / 4 + 2]];
    }),
  );
  const [x, y] = (asGeometry(() => centre).shape as PointShape).coordinates;
  return { x, y, radius };
}

export function inscribedCircle(geometry: GeosGeometry, tolerance: number | null): Circle {
  const { xmin, ymin, xmax, ymax } = shapeBox(geometry.shape) as Box;
  const line = radiusLine(geometry, tolerance ?? Math.max(xmax - xmin, ymax - ymin) / 1000).shape;
  const { coordinates, dimensions } = line as LineStringShape;
  const [x, y] = coordinates;
  return {
    x,
    y,
    radius: Math.hypot(coordinates[dimensions.length] - x, coordinates[dimensions.length + 1] - y),
  };
}
