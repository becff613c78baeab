import type { CrsInput } from "../crs/crs.js";
import { setCrs, transform } from "../spatial/transform.js";
import type { TransformOptions } from "../spatial/transform.js";
import type { Frame } from "./frame.js";
import { GeometryVerbs } from "./geometry-verbs.js";

export abstract class CrsVerbs<Row> extends GeometryVerbs<Row> {
  /** Says what CRS the coordinates are in, or `null` for none. Nothing moves, so replacing a CRS warns. */
  setCrs(crs: CrsInput | null): Frame<Row> {
    return this.derive("setCrs", (table) => setCrs(table, crs));
  }

  /** Reprojects the active geometry, and keeps Z and M. It takes another frame's `crs`, but `null` is an error. */
  transform(crs: CrsInput | null, options: TransformOptions = {}): Frame<Row> {
    return this.derive("transform", (table) => transform(table, crs, options));
  }
}
