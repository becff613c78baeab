import { type Box, mergeBoxes, shapeBox } from "../../core/geometry/box.js";
import { linearise } from "../../core/geometry/linearise.js";
import { type Dimensions, hasCurves, type Shape, type ShapeType } from "../../core/geometry/shape.js";

/** What a header says of the shapes that follow it. */
export class GeometrySummary {
  readonly types = new Set<ShapeType>();
  readonly dimensions = new Set<Dimensions>();
  box: Box | null = null;

  /** Takes a shape into account, and gives its own box, which holds the bulge of any arc. */
  add(shape: Shape): Box | null {
    this.types.add(shape.type);
    this.dimensions.add(shape.dimensions);
    const box = shapeBox(hasCurves(shape) ? linearise(shape) : shape);
    this.box = mergeBoxes(this.box, box);
    return box;
  }
}
