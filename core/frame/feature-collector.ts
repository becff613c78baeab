import { badInput, describeValue, GeoframeError, located } from "../errors.js";
import { readGeoJSON } from "../geometry/geojson-reader.js";
import { pointShape, type Shape } from "../geometry/shape.js";
import { flatPoints, type Shapes } from "./features.js";

export type Json = Record<string, unknown>;

const MAX_CELLS = 200_000_000;

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Takes GeoJSON features apart into columns one by one, so that none need be kept. */
export class FeatureCollector {
  length = 0;
  /** Whether some feature has an id that is not also its property `id`. */
  hasOwnIds = false;
  private readonly ids: unknown[] = [];
  private readonly values = new Map<string, unknown[]>();
  /** Plain points stay here until some other geometry comes. */
  private xy = new Float64Array(64);
  private shapes: (Shape | null)[] | null = null;

  /** `first` is the place in the file of the first feature. */
  constructor(readonly first = 0) {}

  add(feature: unknown): void {
    const row = this.first + this.length;
    if (!isObject(feature) || feature.type !== "Feature")
      throw badInput(`feature ${row} must be an object whose type is "Feature".`);
    const { id, properties, geometry } = feature;
    try {
      this.addProperties(properties);
      this.addGeometry(geometry);
    } catch (error) {
      throw located(`feature ${row}`, error);
    }
    if (id != null) {
      padded(this.ids, this.length).push(id);
      this.hasOwnIds ||= id !== (properties as Json | null)?.id;
    }
    checkCells(++this.length, this.values.size);
  }

  names(): string[] {
    return [...this.values.keys()];
  }

  idColumn(): unknown[] {
    return padded(this.ids, this.length);
  }

  /** In order of first appearance, except that JavaScript lists a feature's keys such as "2020" first. */
  properties(): Map<string, unknown[]> {
    for (const values of this.values.values()) padded(values, this.length);
    return this.values;
  }

  geometry(crs: Shapes["crs"]): Shapes {
    const { shapes } = this;
    return shapes
      ? { crs, shapeAt: (row) => shapes[row] }
      : flatPoints(this.xy.slice(0, 2 * this.length), crs);
  }

  private addProperties(properties: unknown): void {
    // PHP writes an empty object as [].
    if (properties == null || (Array.isArray(properties) && properties.length === 0)) return;
    if (!isObject(properties))
      throw badInput(`"properties" must be an object or null, not ${describeValue(properties)}.`);
    for (const name of Object.keys(properties)) {
      let values = this.values.get(name);
      if (values === undefined) this.values.set(name, (values = []));
      padded(values, this.length).push(properties[name] ?? null);
    }
  }

  private addGeometry(geometry: unknown): void {
    if (this.shapes === null) {
      if (geometry == null) return this.addPoint(NaN, NaN);
      const { type, coordinates: at } = geometry as Json;
      if (
        type === "Point" &&
        Array.isArray(at) &&
        at.length === 2 &&
        Number.isFinite(at[0]) &&
        Number.isFinite(at[1])
      )
        return this.addPoint(at[0], at[1]);
      const { xy, length } = this;
      this.shapes = Array.from({ length }, (_, row) =>
        Number.isNaN(xy[2 * row]) ? null : pointShape(xy[2 * row], xy[2 * row + 1]),
      );
    }
    this.shapes.push(geometry == null ? null : readGeoJSON(geometry));
  }

  private addPoint(x: number, y: number): void {
    const at = 2 * this.length;
    if (at === this.xy.length) {
      const grown = new Float64Array(2 * at);
      grown.set(this.xy);
      this.xy = grown;
    }
    this.xy[at] = x;
    this.xy[at + 1] = y;
  }
}

function padded(values: unknown[], length: number): unknown[] {
  while (values.length < length) values.push(null);
  return values;
}

/** Features that each have properties of their own make a table that grows as the square of the input. */
export function checkCells(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  throw new GeoframeError(
    "limit",
    `${rows} features with ${columns} or more different properties make over ${MAX_CELLS} cells. Split them, or drop the rare properties.`,
  );
}
