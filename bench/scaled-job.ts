// Prints the milliseconds and bytes of one job at one size. A process of its own makes its peak its own.
import { frame } from "geoframe";
import type { Frame } from "geoframe";
import { built } from "./built.js";
import { median, ROUNDS } from "./harness.js";
import { CONTIGUOUS_STATES, counties, randomPoints, tiles, UNIT_SQUARE, wavyDisc } from "./inputs.js";
import { collectGarbage, watchMemory } from "./memory.js";
import { areaFrame, pointFrame } from "./point-join.js";

const join = (x: Frame, y: Frame) => (): unknown => built(x.spatialJoin(y));

/** Each makes its inputs, untimed, and gives the work. */
const JOBS: Record<string, (scale: number) => () => unknown> = {
  points: (scale) =>
    join(pointFrame(randomPoints(200_000 * scale, CONTIGUOUS_STATES)), areaFrame(counties())),
  vertices: (scale) =>
    join(pointFrame(randomPoints(100_000, UNIT_SQUARE)), areaFrame([wavyDisc(100_000 * scale)])),
  neighbours(scale) {
    const cells = areaFrame(tiles(Math.round(Math.sqrt(2500 * scale))));
    return () => cells.matches(cells, { predicate: "touches" });
  },
  dissolve(scale) {
    const cells = frame({ geometry: tiles(50, 2 * scale) });
    return () => cells.summarise({});
  },
};

const [job, scale] = process.argv.slice(2);
collectGarbage();
const risen = watchMemory();
const times = Array.from({ length: ROUNDS + 1 }, () => {
  const work = JOBS[job](Number(scale));
  collectGarbage();
  const start = performance.now();
  work();
  return performance.now() - start;
});
// The first round pays for compiling, which would flatter the ratio.
console.log(median(times.slice(1)), risen() ?? NaN);
