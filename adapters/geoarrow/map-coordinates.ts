import { fromShapes } from "./builder.js";
import type { CollectionArray, GeoArrowColumn, GeometryArray, NativeArray } from "./layout.js";
import { shapeAt } from "./reader.js";
import { withoutRepeats } from "./repeats.js";
import { take } from "./storage.js";

type Change = (coordinates: Float64Array, stride: number) => Float64Array;

/** The same geometries with each buffer of coordinates replaced. Offsets and bitmaps are shared. */
export function mapCoordinates(column: GeoArrowColumn, change: Change): GeoArrowColumn {
  if (column.layout !== "selection") return mapArray(column, change);
  // The source also holds the rows that were left out, which `change` must not see.
  const { distinct, places } = withoutRepeats(column);
  const changed = mapArray(
    fromShapes(distinct.length, (row) => shapeAt(distinct, row)),
    change,
  );
  return places ? take(changed, places) : changed;
}

function mapArray(array: GeometryArray, change: Change): GeometryArray {
  if (array.layout !== "union") return mapChild(array, change);
  return {
    ...array,
    children: new Map([...array.children].map(([id, child]) => [id, mapChild(child, change)])),
  };
}

function mapChild(array: NativeArray | CollectionArray, change: Change): NativeArray | CollectionArray {
  return array.layout === "native"
    ? { ...array, coordinates: change(array.coordinates, array.dimensions.length) }
    : { ...array, members: mapArray(array.members, change) };
}
