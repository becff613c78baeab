import { frame, readWkt, writeWkb } from "geoframe";
import { compare } from "../harness.js";
import { CONTIGUOUS_STATES, counties, countries, randomPoints, WORLD } from "../inputs.js";
import { joinPoints, load } from "../peers/geos-wasm.js";

const POINTS = 1_000_000;

const positions = (length: number): Float64Array => Float64Array.from({ length }, (_, row) => row);

/** One number for each pair, sorted, since the peer finds a point's polygons in no order. */
const pairCodes = (left: readonly unknown[], right: readonly unknown[]): Float64Array =>
  Float64Array.from(left, (point, i) => Number(right[i]) * POINTS + Number(point)).sort();

for (const [name, geometry, box] of [
  ["US counties", counties(), CONTIGUOUS_STATES],
  ["countries", countries(), WORLD],
] as const) {
  const coordinates = randomPoints(POINTS, box);
  const points = frame({ point: positions(POINTS), ...coordinates }, { x: "x", y: "y" }).select("point");
  // Repair would turn some into collections, and prepared polygons are the peer's best case.
  const areas = frame({ area: positions(geometry.length), geometry });
  const pointers = areas.toWkt().map((wkt) => load(writeWkb(readWkt(wkt as string))));

  const ours = () => {
    const joined = points.spatialJoin(areas, { how: "inner" });
    return () => pairCodes(joined.pull("point"), joined.pull("area"));
  };
  const byHand = () => {
    const { left, right } = joinPoints(coordinates, pointers);
    return () => pairCodes(left, right);
  };
  compare(`A million points joined to ${name}`, ours, [
    { name: "geos-wasm by hand", run: byHand, target: 2 },
  ]);
}
