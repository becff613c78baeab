import { flatPoints, type Shapes } from "../core/frame/features.js";
import { pointShape, type Shape } from "../core/geometry/shape.js";

/** Gathers a column of geometry, with no object for each row as long as all are plain points or null. */
export class ShapeCollector {
  private xy: number[] = [];
  private shapes: (Shape | null)[] | null = null;

  addPoint(x: number, y: number): void {
    if (this.shapes === null) this.xy.push(x, y);
    else this.shapes.push(pointShape(x, y));
  }

  add(shape: Shape | null): void {
    if (shape === null && this.shapes === null) return void this.xy.push(NaN, NaN);
    if (this.shapes === null) {
      const { shapeAt } = this.finish(null);
      this.shapes = Array.from({ length: this.xy.length / 2 }, (_, row) => shapeAt(row));
      this.xy = [];
    }
    this.shapes.push(shape);
  }

  finish(crs: Shapes["crs"]): Shapes {
    const { shapes } = this;
    return shapes === null
      ? flatPoints(new Float64Array(this.xy), crs)
      : { crs, shapeAt: (row) => shapes[row] };
  }
}
