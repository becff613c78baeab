import { validityOf } from "./bitmap.js";
import { type GeoArrowArray, NATIVE_LEVELS } from "./geoarrow.js";
import type { Shape } from "./shape.js";

export type GeoArrowLayout = Pick<GeoArrowArray, "type" | "dimensions">;
type ShapeAt = (row: number) => Shape | null;

/** The one layout that holds every row as it is, if there is one. */
export function geoArrowLayout(length: number, shapeAt: ShapeAt): GeoArrowLayout | null {
  let first: Shape | null = null;
  for (let row = 0; row < length; row++) {
    const shape = shapeAt(row);
    first ??= shape;
    if (shape !== null && (shape.type !== first?.type || shape.dimensions !== first.dimensions)) return null;
  }
  return first !== null && first.type in NATIVE_LEVELS ? (first as GeoArrowLayout) : null;
}

/** Copies shapes, which must all have the layout. */
export function writeGeoArrow(
  { type, dimensions }: GeoArrowLayout,
  length: number,
  shapeAt: ShapeAt,
): GeoArrowArray {
  const offsets = NATIVE_LEVELS[type].map(() => [0]);
  const noVertex = new Float64Array(dimensions.length).fill(NaN);
  const runs: Float64Array[] = [];
  let size = 0;

  function add(item: Shape | Float64Array | null, level: number): void {
    let run = item instanceof Float64Array ? item : item && "coordinates" in item ? item.coordinates : null;
    if (level === offsets.length && !run?.length) run = noVertex;
    if (run !== null) {
      runs.push(run);
      size += run.length;
    } else if (item !== null) for (const child of childrenOf(item as Shape)) add(child, level + 1);
    const inner = offsets.at(level + 1);
    offsets.at(level)?.push(inner ? inner.length - 1 : size / dimensions.length);
  }
  const missing = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const shape = shapeAt(row);
    if (shape === null) missing[row] = 1;
    add(shape, 0);
  }
  const coordinates = new Float64Array(size);
  for (let i = 0, at = 0; i < runs.length; at += runs[i++].length) coordinates.set(runs[i], at);
  const validity = validityOf(length, (row) => missing[row] === 1);
  return {
    length,
    type,
    dimensions,
    validity,
    offsets: offsets.map((level) => Int32Array.from(level)),
    coordinates,
  };
}

function childrenOf(shape: Shape): readonly (Shape | Float64Array)[] {
  return "rings" in shape ? shape.rings : "parts" in shape ? shape.parts : [];
}
