import { createRequire } from "node:module";
import type { Box } from "geoframe/core";
import type { Feature, FeatureCollection, Geometry } from "geojson";
import { feature } from "topojson-client";

const COUNTIES = "us-atlas/counties-10m.json";

export const CONTIGUOUS_STATES: Box = { xmin: -125, ymin: 24, xmax: -66, ymax: 50 };
export const WORLD: Box = { xmin: -180, ymin: -90, xmax: 180, ymax: 90 };
export const UNIT_SQUARE: Box = { xmin: -1, ymin: -1, xmax: 1, ymax: 1 };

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

/** Every x and then every y, as doubles. */
export function coordinateBytes({ x, y }: Coordinates): Uint8Array {
  return Buffer.concat([x, y].map((axis) => new Uint8Array(axis.buffer, axis.byteOffset, axis.byteLength)));
}

/** A wavy ring of radius about 1 around the origin. */
export function wavyDisc(vertices: number): Geometry {
  const ring = Array.from({ length: vertices + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i % vertices)) / vertices;
    const radius = 0.9 + 0.1 * Math.sin(200 * angle);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  return { type: "Polygon", coordinates: [ring] };
}

/** The cells of a square grid that covers `UNIT_SQUARE`, with `cuts` edges along each side of a cell. */
export function tiles(across: number, cuts = 1): Geometry[] {
  const steps = Array.from({ length: cuts }, (_, step) => step);
  const outline = [
    ...steps.map((step) => [step, 0]),
    ...steps.map((step) => [cuts, step]),
    ...steps.map((step) => [cuts - step, cuts]),
    ...steps.map((step) => [0, cuts - step]),
    [0, 0],
  ];
  const at = (cell: number, step: number): number => (2 * (cell * cuts + step)) / (across * cuts) - 1;
  return Array.from({ length: across ** 2 }, (_, i) => ({
    type: "Polygon",
    coordinates: [outline.map(([x, y]) => [at(i % across, x), at(Math.floor(i / across), y)])],
  }));
}

export const counties = (): Geometry[] => atlas(COUNTIES, "counties");
export const countries = (): Geometry[] => atlas("world-atlas/countries-10m.json", "countries");

/** The number of each county's state, which its FIPS code starts with. */
export const countyStates = (): number[] =>
  features(COUNTIES, "counties").map(({ id }) => Math.floor(Number(id) / 1000));

function atlas(file: string, layer: string): Geometry[] {
  return features(file, layer).map(({ geometry }) => geometry);
}

function features(file: string, layer: string): Feature[] {
  const topology: Parameters<typeof feature>[0] = createRequire(import.meta.url)(file);
  return (feature(topology, topology.objects[layer]) as FeatureCollection).features;
}
