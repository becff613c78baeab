import { frame } from "geoframe";
import type { Frame, PredicateName } from "geoframe";
import type { LineString } from "geojson";
import { ALBERS, copyOf, countyFrame } from "../county-frame.js";
import { compare } from "../harness.js";
import type { Contender } from "../harness.js";
import { CONTIGUOUS_STATES, randomPoints } from "../inputs.js";
import { sf } from "../peers/sf.js";

const [LINES, STEPS] = [20_000, 10];

function race(job: string, x: Frame, y: Frame, predicate: PredicateName): void {
  const ready = (): Contender => {
    const left = copyOf(x);
    const right = x === y ? left : copyOf(y);
    return () => {
      const matches = left.matches(right, { predicate });
      return () => matches.flatMap((rows) => [rows.length, ...rows]);
    };
  };
  const call = `st_${predicate}`;
  const answer = "unlist(lapply(result, function(rows) c(length(rows), sort(rows) - 1)))";
  compare(job, { ready }, [
    sf({
      name: `sf's ${call}`,
      inputs: [x, y],
      timed: x === y ? `${call}(x)` : `${call}(x, y)`,
      answer,
      target: 1,
    }),
  ]);
}

/** Random walks, each of which passes through a few counties. */
function walks(): LineString[] {
  const starts = randomPoints(LINES, CONTIGUOUS_STATES);
  const steps = randomPoints(LINES * STEPS, { xmin: -0.2, ymin: -0.2, xmax: 0.2, ymax: 0.2 });
  return Array.from({ length: LINES }, (_, line) => {
    const coordinates = [[starts.x[line], starts.y[line]]];
    for (let step = 0, i = line * STEPS; step < STEPS; step++, i++)
      coordinates.push([coordinates[step][0] + steps.x[i], coordinates[step][1] + steps.y[i]]);
    return { type: "LineString", coordinates };
  });
}

const counties = countyFrame(ALBERS);
const lines: Frame = frame({ geometry: walks() }, { crs: 4269 }).transform(ALBERS);

race("US counties that touch", counties, counties, "touches");
race("20,000 lines that meet US counties", lines, counties, "intersects");
race("20,000 lines that cross US counties", lines, counties, "crosses");
