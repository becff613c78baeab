import { frame } from "geoframe";
import type { Frame } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";
import { compare } from "../harness.js";
import type { Contender } from "../harness.js";
import { CONTIGUOUS_STATES, counties, randomPoints } from "../inputs.js";
import { joinPoints, load } from "../peers/geos-wasm.js";
import { joinByJsts, joinByTurf } from "../peers/indexed-join.js";

const POINTS = 200_000;
const MOST_OVERHEAD = 1.3;

const coordinates = randomPoints(POINTS, CONTIGUOUS_STATES);

/** Each is given the library's own points and areas, and readies whatever is not to be timed. */
const BY_HAND: Record<string, (points: unknown[], areas: unknown[]) => () => number[][]> = {
  geos() {
    const pointers = counties().map(load);
    return () => {
      const { left, right } = joinPoints(coordinates, pointers);
      const matches = Array.from({ length: POINTS }, (): number[] => []);
      left.forEach((point, i) => matches[point].push(right[i]));
      return matches;
    };
  },
  jsts: (points, areas) => () => joinByJsts(points, areas),
  turf: (points, areas) => () => joinByTurf(points, areas),
};

for (const [backend, ready] of Object.entries(BY_HAND)) {
  const frames = (): Frame[] => [
    frame({ ...coordinates }, { x: "x", y: "y", backend }),
    frame({ geometry: counties() }, { backend }),
  ];
  const ours = (): Contender => {
    const [points, areas] = frames();
    return () => {
      const matches = points.matches(areas);
      return () => matches;
    };
  };
  const byHand = (): Contender => {
    const [points, areas] = frames().map((side) => side.pull("geometry"));
    const join = ready(points, areas);
    return () => {
      const matches = join();
      return () => matches.map((rows) => rows.sort((a, b) => a - b));
    };
  };
  compare(`200,000 points joined to US counties through ${backend}`, { ready: ours }, [
    { name: `${backend} by hand`, run: { ready: byHand }, target: 1 / MOST_OVERHEAD },
  ]);
}
