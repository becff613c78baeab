import { createRequire } from "node:module";
import type { Box } from "geoframe/core";
import type { FeatureCollection, Geometry } from "geojson";
import { feature } from "topojson-client";

export const CONTIGUOUS_STATES: Box = { xmin: -125, ymin: 24, xmax: -66, ymax: 50 };
export const WORLD: Box = { xmin: -180, ymin: -90, xmax: 180, ymax: 90 };

export interface Coordinates {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Points spread evenly over a box, the same in every run. */
export function randomPoints(length: number, { xmin, ymin, xmax, ymax }: Box): Coordinates {
  let state = 1;
  // The minimal standard generator of Park and Miller.
  const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  return {
    x: Float64Array.from({ length }, () => xmin + (xmax - xmin) * random()),
    y: Float64Array.from({ length }, () => ymin + (ymax - ymin) * random()),
  };
}

export const counties = (): Geometry[] => atlas("us-atlas/counties-10m.json", "counties");
export const countries = (): Geometry[] => atlas("world-atlas/countries-10m.json", "countries");

function atlas(file: string, layer: string): Geometry[] {
  const topology: Parameters<typeof feature>[0] = createRequire(import.meta.url)(file);
  return (feature(topology, topology.objects[layer]) as FeatureCollection).features.map(
    ({ geometry }) => geometry,
  );
}
