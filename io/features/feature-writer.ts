import type { Crs } from "../../core/crs/crs.js";
import { badInput, located, quote } from "../../core/errors.js";
import { writeGeoJSON } from "../../core/geometry/geojson-writer.js";
import { hasCurves, hasM, type Shape } from "../../core/geometry/shape.js";
import { type Column, NumberColumn, TextColumn } from "../../core/table/column.js";
import { GeometryColumn } from "../../core/table/geometry-column.js";
import { namedColumn } from "../wanted.js";
import { METADATA_KEY, type Metadata } from "../metadata.js";
import { encodeValue } from "../stored-values.js";
import { dateTexts, numberText } from "../writing/cell-text.js";
import type { Batch, Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import { isoDate } from "./property-plan.js";
import { strictShapes } from "./rfc7946.js";

type CellJson = (row: number) => string;

const ID_TYPES = ["text", "number", "bigint", "null"];

/** Writes rows as GeoJSON features. */
export class FeatureWriter {
  private readonly idName: string | null;

  constructor(
    private readonly contents: Contents,
    private readonly options: WriterOptions,
  ) {
    const { types } = contents;
    const {
      id = (types.has("id") ? ["feature_id", "id"] : []).find((name) =>
        ID_TYPES.includes(types.get(name) ?? ""),
      ),
    } = options;
    if (id != null && !ID_TYPES.includes(namedColumn(types, id, "id")))
      throw badInput(
        `id: column ${quote(id)} is ${types.get(id)}, and a feature's id must be text or a number.`,
      );
    this.idName = id ?? null;
  }

  /** The `crs` member with a comma after it, or nothing for WGS 84. */
  crsMember(): string {
    const { crs, geometryName } = this.contents;
    const system = geometryName === null ? undefined : crs.get(geometryName);
    if (system === undefined || system?.epsg === 4326 || this.options.rfc7946) return "";
    return `"crs":${JSON.stringify(system && { type: "name", properties: { name: crsName(system) } })},`;
  }

  /** Our metadata with a comma after it, or nothing if a reader would find all that it says. */
  metadataMember(first: Batch | undefined): string {
    const { metadata, geometryName, types } = this.contents;
    const isPlain = ([name, column]: [string, Column]): boolean => {
      if (!(column instanceof TextColumn))
        return name === geometryName || ["number", "boolean", "date"].includes(column.type);
      return column.codes.some((code) => code >= 0 && isoDate(column.dictionary[code]) === undefined);
    };
    const plain =
      first !== undefined &&
      geometryName === "geometry" &&
      [...types.keys()].at(-1) === geometryName &&
      (JSON.parse(metadata) as Metadata).roles === undefined &&
      [...first.columns].every(isPlain);
    return plain ? "" : `"${METADATA_KEY}":${metadata},`;
  }

  /** Gives a row's feature from its id on, so that the caller can put members before that. */
  featureEnds(batch: Batch): CellJson {
    const { idName } = this;
    const { geometryName } = this.contents;
    const cells = new Map([...batch.columns].map(([name, column]) => [name, this.cellJson(name, column)]));
    const geometryAt = geometryName === null ? () => "null" : (cells.get(geometryName) as CellJson);
    const idAt = idName === null ? () => "null" : (cells.get(idName) as CellJson);
    // Reading gives this name to ids that differ from the property id, so it was never a property.
    const names = [...cells.keys()].filter(
      (name) => name !== geometryName && !(name === idName && name === "feature_id" && cells.has("id")),
    );
    const keys = names.map((name, i) => `${i > 0 ? "," : ""}${quote(name)}:`);
    const values = names.map((name) => cells.get(name) as CellJson);
    return (row) => {
      let [properties, i] = ["", 0];
      try {
        for (; i < keys.length; i++) properties += keys[i] + values[i](row);
      } catch (error) {
        throw located(`row ${batch.start + row}, column ${quote(names[i])}`, error);
      }
      const id = idAt(row);
      return `${id === "null" ? "" : `"id":${id},`}"properties":{${properties}},"geometry":${geometryAt(row)}}`;
    };
  }

  private cellJson(name: string, column: Column): CellJson {
    if (column instanceof GeometryColumn) {
      if (name !== this.contents.geometryName)
        this.options.warn(
          "lost-data",
          `a feature has one geometry, so ${quote(name)} was written as a property, with no CRS.`,
        );
      const strictAt =
        this.options.rfc7946 && name === this.contents.geometryName && strictShapes(column, this.options);
      return (row) => {
        const shape = column.shapeAt(row);
        if (shape === null) return "null";
        this.reportLosses(shape);
        return JSON.stringify(writeGeoJSON((strictAt && strictAt(row)) || shape));
      };
    }
    if (column instanceof NumberColumn) {
      const { values } = column;
      if (column.type === "number") return (row) => numberJson(values[row]);
      const dateAt = dateTexts(values);
      return (row) => (Number.isNaN(values[row]) ? "null" : `"${dateAt(row)}"`);
    }
    if (column.type === "nested" || column.type === "mixed") return (row) => encodeValue(column.get(row));
    return column.type === "text"
      ? (row) => JSON.stringify(column.get(row))
      : (row) => String(column.get(row));
  }

  private reportLosses(shape: Shape): void {
    const { warn } = this.options;
    if (hasM(shape.dimensions))
      warn("lost-data", "GeoJSON has no M values, so they were left out. GeoPackage keeps them.");
    if (hasCurves(shape))
      warn(
        "lost-data",
        "GeoJSON has no curves, so they were written as straight segments. GeoPackage keeps them.",
      );
  }
}

/** JSON has no word for infinity, but this is read as it. */
function numberJson(value: number): string {
  return Number.isFinite(value)
    ? numberText(value)
    : Number.isNaN(value)
      ? "null"
      : value > 0
        ? "1e999"
        : "-1e999";
}

function crsName(crs: Crs): string {
  return crs.epsg === null ? crs.wkt : `urn:ogc:def:crs:EPSG::${crs.epsg}`;
}
