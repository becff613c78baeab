export { shapeBox } from "./box.js";
export type { Box } from "./box.js";
export { emptyShape, hasM, hasZ, isEmptyShape, pointShape, topologicalDimension } from "./shape.js";
export type { Dimensions, LineStringShape, PointShape, PolygonShape, Shape, ShapeType } from "./shape.js";
export { forEachSequence, mapSequences, simpleParts, withDimensions } from "./traverse.js";
export { MAX_NESTING } from "./shape.js";
export { dimensionsWith } from "./shape.js";
