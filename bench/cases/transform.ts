import { crs, frame } from "geoframe";
import type { Frame } from "geoframe";
import proj4 from "proj4";
import { compare } from "../harness.js";
import { CONTIGUOUS_STATES, randomPoints } from "../inputs.js";

const POINTS = 1_000_000;
/** Reading every answer back would take longer than the rounds themselves. */
const SAMPLE = Array.from({ length: 100 }, (_, i) => i * (POINTS / 100));

const rounded = (value: number): string => value.toPrecision(7);

function sampleOf(points: Frame<{ geometry: unknown }>): string[] {
  const { features } = points.slice(SAMPLE).toGeoJSON();
  return features.flatMap(({ geometry }) =>
    geometry?.type === "Point" ? geometry.coordinates.map(rounded) : [],
  );
}

const degrees = randomPoints(POINTS, CONTIGUOUS_STATES);

function byHand(converter: proj4.Converter, from: typeof degrees): typeof degrees {
  const [x, y] = [new Float64Array(POINTS), new Float64Array(POINTS)];
  for (let i = 0; i < POINTS; i++) {
    const moved = converter.forward([from.x[i], from.y[i]]);
    x[i] = moved[0];
    y[i] = moved[1];
  }
  return { x, y };
}

const converterOf = (from: number, to: number): proj4.Converter =>
  proj4(crs(from).proj4 as string, crs(to).proj4 as string);

for (const [from, to] of [
  [4326, 3857],
  [4326, 32614],
  [5070, 4326],
]) {
  const coordinates = byHand(converterOf(4326, from), degrees);
  const points = frame(coordinates, { x: "x", y: "y", crs: from });
  const converter = converterOf(from, to);
  const ours = () => {
    const moved = points.transform(to);
    return () => sampleOf(moved);
  };
  const bare = () => {
    const { x, y } = byHand(converter, coordinates);
    return () => SAMPLE.flatMap((row) => [x[row], y[row]].map(rounded));
  };
  // To cost at most 1.2 times as much is to be 0.84 times as fast.
  compare(`A million points from EPSG:${from} to EPSG:${to}`, ours, [
    { name: "a loop over proj4", run: bare, target: 0.84 },
  ]);
}
