import * as t from "io-ts";
import { at, badInput, quote } from "../../core/errors.js";
import type { FeatureColumn } from "../../core/frame/features.js";
import { declaredCrs } from "../columnar/declared-crs.js";
import { geoMetadata } from "../columnar/geo-metadata.js";
import { type GeometryField, geometryOf, warnOfEdges } from "../columnar/geometry.js";
import { jsonValue } from "../columnar/scalars.js";
import { type Part, type Pass, requireDistinctNames, SKIPPED } from "../columnar/scan.js";
import { columnOfVector, lossIn } from "../columnar/vector.js";
import { METADATA_KEY, parseMetadata } from "../metadata.js";
import type { FormatOptions } from "../options.js";
import type { ArrowArray } from "./array.js";
import { EXTENSION_METADATA, EXTENSION_NAME, type Field, type Schema } from "./schema.js";
import { type Decoding, vectorOf } from "./vectors.js";

/** Makes a frame's columns from the arrays of one schema. */
export class ColumnReader {
  readonly geometryName: string | null;
  readonly metadata: string | undefined;
  private readonly geometries: ReadonlyMap<string, GeometryField>;

  constructor(
    readonly schema: Schema,
    private readonly pass: Pass,
    private readonly share: boolean,
  ) {
    const { options } = pass;
    const names = schema.fields.map(({ name }) => name);
    requireDistinctNames(names);
    // GeoPandas describes a Feather file's geometry as it does a Parquet file's.
    const geo = geoMetadata(schema.metadata.get("geo"), names, options);
    const described = schema.fields.flatMap(
      (field) => geo?.columns.get(field.name) ?? extensionGeometry(field, options) ?? [],
    );
    this.geometries = new Map(described.map((field) => [field.name, field]));
    this.metadata = schema.metadata.get(METADATA_KEY);
    const choices = [
      parseMetadata(this.metadata, options.warn)?.geometry,
      geo?.primary,
      "geometry",
      ...names,
    ];
    this.geometryName = choices.find((name) => name != null && this.geometries.has(name)) ?? null;
  }

  wants({ name }: Field): boolean {
    return this.pass.wants(name, name === this.geometryName);
  }

  decoding({ name }: Field): Decoding {
    return { pass: this.pass, share: this.share, lose: lossIn(name, this.pass) };
  }

  /** Some rows of some fields. `start` is the number of rows before them. */
  part(fields: readonly Field[], length: number, start: number, arrayOf: (field: Field) => ArrowArray): Part {
    const longIntegers: string[] = [];
    const columnOf = (field: Field): FeatureColumn => {
      const array = arrayOf(field);
      if (array.length !== length)
        throw badInput(`it has ${array.length} rows in a batch of ${length}. Get a new copy.`);
      if (!this.wants(field)) return SKIPPED;
      const vector = vectorOf(field, array, this.decoding(field));
      const geometry = this.geometries.get(field.name);
      if (geometry !== undefined) return geometryOf(vector, geometry, start);
      if (vector.type === "bigint") longIntegers.push(field.name);
      return columnOfVector(vector);
    };
    const columns = new Map(
      fields.map((field) => [field.name, at(`column ${quote(field.name)}`, () => columnOf(field))]),
    );
    return { length, columns, geometryName: this.geometryName, metadata: this.metadata, longIntegers };
  }
}

function extensionGeometry({ name, metadata }: Field, options: FormatOptions): GeometryField | undefined {
  const encoding = /^(?:geoarrow|ogc(?=\.wkb))\.(\w+)$/.exec(metadata.get(EXTENSION_NAME) ?? "")?.[1];
  if (encoding === undefined) return undefined;
  const stated = at(`column ${quote(name)}'s GeoArrow metadata`, () =>
    jsonValue(metadata.get(EXTENSION_METADATA) || "{}"),
  );
  const { crs, edges } = t.UnknownRecord.is(stated) ? stated : { crs: null, edges: null };
  warnOfEdges(name, edges, options);
  return { name, encoding, crs: declaredCrs([crs], options) };
}
