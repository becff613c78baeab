import { frame } from "geoframe";
import type { Frame } from "geoframe";
import type { Geometry } from "geojson";
import { built } from "./built.js";
import type { Afresh } from "./harness.js";
import type { Coordinates } from "./inputs.js";

/** More than the rows of any benchmark. */
export const PAIR_BASE = 2 ** 26;

/** One number for each pair, sorted, since peers find pairs in their own order. */
export function pairCodes(left: ArrayLike<unknown>, right: ArrayLike<unknown>): number[] {
  return Array.from(Float64Array.from(left, (row, i) => Number(row) * PAIR_BASE + Number(right[i])).sort());
}

const positions = (length: number): Float64Array => new Float64Array(length).map((_, row) => row);

export function pointFrame({ x, y }: Coordinates): Frame {
  return built(frame({ point: positions(x.length), x, y }, { x: "x", y: "y" }).select("point"));
}

export function areaFrame(geometry: readonly Geometry[]): Frame {
  return frame({ area: positions(geometry.length), geometry });
}

/** An inner join of points and areas, timed until every column of the result is in memory. */
export function pointJoin(
  coordinates: Coordinates,
  geometry: readonly Geometry[],
  { areasFirst = false, repeats = 1 } = {},
): Afresh {
  return {
    ready() {
      const [points, areas] = [pointFrame(coordinates), areaFrame(geometry)];
      const [x, y] = areasFirst ? [areas, points] : [points, areas];
      return () => {
        let joined = x;
        for (let i = 0; i < repeats; i++) joined = built(x.spatialJoin(y, { how: "inner" }));
        return () => pairCodes(joined.pull("point"), joined.pull("area"));
      };
    },
  };
}
