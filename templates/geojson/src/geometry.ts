import type { Geometry } from "geojson";

/** A geometry that reads and writes GeoJSON. It stands in for your library's. */
export class MyGeometry {
  private readonly json: Geometry;

  constructor(json: Geometry) {
    this.json = structuredClone(json);
  }

  toGeoJSON(): Geometry {
    return structuredClone(this.json);
  }
}
