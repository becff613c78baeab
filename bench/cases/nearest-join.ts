import { frame, geom } from "geoframe";
import type { Frame } from "geoframe";
import { built } from "../built.js";
import { ALBERS, countyFrame } from "../county-frame.js";
import { compare } from "../harness.js";
import { CONTIGUOUS_STATES, randomPoints } from "../inputs.js";
import { sf } from "../peers/sf.js";

const POINTS = 100_000;

// sf breaks ties its own way, and on longitude/latitude it measures on a sphere.
for (const [name, crs, tolerance] of [
  ["projected", ALBERS, 1e-9],
  ["on longitude/latitude", 4269, 0.01],
] as const) {
  const coordinates = { ...randomPoints(POINTS, CONTIGUOUS_STATES) };
  const points: Frame = frame(coordinates, { x: "x", y: "y", crs: 4269 }).transform(crs);
  const counties = countyFrame(crs);

  const ours = () => {
    const joined = built(points.nearestJoin(counties));
    return () => joined.pull("county");
  };
  const agrees = (theirs: number[], own: number[]): boolean => {
    const rows = [...own.keys()].filter((row) => own[row] !== theirs[row]);
    const [a, b] = [own, theirs].map((nearest) =>
      points
        .slice(rows)
        .mutate({ distance: geom().distance(counties.slice(rows.map((row) => nearest[row]))) })
        .pull("distance"),
    );
    return a.every((distance, i) => Math.abs(b[i] - distance) <= tolerance * (distance + 100));
  };
  const job = { name: "sf's st_nearest_feature", timed: "st_nearest_feature(x, y)", answer: "result - 1" };
  compare(`100,000 points to their nearest county, ${name}`, ours, [
    sf({ ...job, inputs: [points, counties], spherical: crs !== ALBERS, target: 3, agrees }),
  ]);
}
