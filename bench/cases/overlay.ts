import { frame, geom } from "geoframe";
import type { Frame } from "geoframe";
import { ALBERS, copyOf, countyFrame } from "../county-frame.js";
import { compare } from "../harness.js";
import { CONTIGUOUS_STATES, randomPoints } from "../inputs.js";
import { sf } from "../peers/sf.js";

const counties = countyFrame(ALBERS);
const circles: Frame = frame({ ...randomPoints(3000, CONTIGUOUS_STATES) }, { x: "x", y: "y", crs: 4269 })
  .transform(ALBERS)
  .buffer(40_000);

const overlay = (x: Frame, y: Frame) => () => {
  const pieces = x.overlay(y, { keepGeometryType: false });
  return () => {
    const areas: number[] = pieces.mutate({ area: geom().area() }).pull("area");
    return [areas.length, areas.reduce((sum, area) => sum + area, 0)];
  };
};

compare(
  "US counties overlaid with 3,000 circles",
  { ready: () => overlay(copyOf(counties), copyOf(circles)) },
  [
    sf({
      name: "sf's st_intersection",
      inputs: [counties, circles],
      timed: "st_intersection(x, y)",
      answer: "length(result), sum(as.numeric(st_area(result)))",
      target: 1,
      agrees: (theirs: number[], own: number[]) =>
        theirs[0] === own[0] && Math.abs(theirs[1] / own[1] - 1) < 1e-9,
    }),
  ],
);
