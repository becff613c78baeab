import { frame, geom } from "geoframe";
import type { Frame } from "geoframe";
import { ALBERS, copyOf, countyFrame } from "../county-frame.js";
import { compare } from "../harness.js";
import type { Afresh, Peer } from "../harness.js";
import { randomPoints, WORLD } from "../inputs.js";
import { sf } from "../peers/sf.js";

type Dissolving = "union" | "coverage" | "combine";

/** Dissolves by `state`, and answers with a measure of each result. */
function ours(make: () => Frame, geometry: Dissolving, measure: (result: Frame) => number[]): Afresh {
  return {
    ready() {
      const input = make();
      return () => {
        const result = input.groupBy("state").summarise({}, { geometry });
        return () => measure(result);
      };
    },
  };
}

const agrees: Peer["agrees"] = (theirs: number[], own: number[]) =>
  theirs.length === own.length && own.every((value, i) => Math.abs(theirs[i] / value - 1) < 1e-9);

const counties = countyFrame(ALBERS);
const areasAndLengths = (states: Frame): number[] =>
  [geom().area(), geom().length()].flatMap((size) => states.mutate({ size }).pull("size"));
const bySf = (target: number): Peer =>
  sf({
    name: "sf's st_union",
    inputs: [counties],
    ready: `state <- scan(text = "${counties.pull("state").join("\n")}", quiet = TRUE)`,
    timed: "do.call(c, lapply(split(x, state), st_union))",
    answer: "st_area(result), st_length(st_boundary(result))",
    agrees,
    target,
  });

const fresh = (): Frame => copyOf(counties);
compare("US counties dissolved into states", ours(fresh, "union", areasAndLengths), [bySf(1)]);
compare('The same with "coverage"', ours(fresh, "coverage", areasAndLengths), [bySf(5)]);

const GROUPS = 100;
const coordinates = randomPoints(1_000_000, WORLD);
const points = (): Frame =>
  frame({ ...coordinates, state: coordinates.x.map((_, row) => row % GROUPS) }, { x: "x", y: "y" });
const widths = (groups: Frame): number[] =>
  groups
    .groupBy("state")
    .groupSplit()
    .map(({ bbox }) => (bbox ? bbox.xmax - bbox.xmin : NaN));

compare("A million points united in 100 groups", ours(points, "union", widths), [
  sf({
    name: "sf's st_union",
    inputs: [coordinates],
    timed: `do.call(c, lapply(split(x, (seq_along(x) - 1) %% ${GROUPS}), st_union))`,
    answer: "vapply(result, function(group) diff(range(group[, 1])), 0)",
    agrees,
  }),
]);
