import { defineBackend } from "geoframe/core";

export class Dots {
  constructor(readonly places: number[][]) {}
}

/** The three required members and nothing else. */
export const dots = defineBackend({
  name: "dots",
  isGeometry: (value) => value instanceof Dots,
  boundingBox(values) {
    const [xs, ys] = [0, 1].map((axis) => values.flatMap(({ places }) => places.map((place) => place[axis])));
    if (xs.length === 0) return null;
    return { xmin: Math.min(...xs), ymin: Math.min(...ys), xmax: Math.max(...xs), ymax: Math.max(...ys) };
  },
  combineGeometry: (values) => new Dots(values.flatMap(({ places }) => places)),
});

export class Wrapped {
  constructor(readonly json) {}
}

/** A GeoJSON codec, with any further members given. */
export const wrapped = (members = {}) =>
  defineBackend({
    name: "wrapped",
    isGeometry: (value) => value instanceof Wrapped,
    toGeoJSON: (value) => value.json,
    fromGeoJSON: (json) => new Wrapped(json),
    ...members,
  });
