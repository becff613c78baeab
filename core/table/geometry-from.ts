import type { Engine } from "../backend/engine.js";
import { callMember } from "../backend/member-call.js";
import { originalOf } from "../backend/originals.js";
import type { Scope } from "../backend/registry.js";
import { GeometryVector } from "../backend/vector.js";
import { badInput, describeValue, located } from "../errors.js";
import { isGeoJSONGeometry, readGeoJSON } from "../geometry/geojson-reader.js";
import type { Shape } from "../geometry/shape.js";
import { readWkt } from "../geometry/wkt-reader.js";
import { isPlainObject } from "../options.js";

/** Recognises geometry among plain values by asking the backends. GeoJSON is always understood. */
export class GeometryFinder {
  private engines: Engine[] | null = null;

  /** `target` is the engine to hold what is found. Without one, the values' own engine does, or the default. */
  constructor(
    private readonly scope: Scope,
    private readonly target: Engine | null,
  ) {}

  /** The values as geometry, or `null` when they are something else. */
  find(values: ArrayLike<unknown>): GeometryVector | null {
    if (ArrayBuffer.isView(values)) return null;
    const first: unknown = Array.prototype.find.call(values, (value) => value != null);
    return first === undefined || this.ownerOf(first) === null ? null : this.convert(values);
  }

  /** The values as geometry, which they must be. With `wkt`, text is parsed. */
  convert(values: ArrayLike<unknown>, wkt = false): GeometryVector {
    const first: unknown = Array.prototype.find.call(values, (value) => value != null);
    const owner = first === undefined ? null : this.ownerOf(first);
    const engine = this.target ?? (owner === null || owner === "GeoJSON" ? this.scope.engine() : owner);
    const own = (value: unknown): boolean => value == null || this.ownerOf(value) === engine;
    if (Array.prototype.every.call(values, own)) {
      return GeometryVector.fromValues(
        engine,
        Array.from(values, (value) => value ?? null),
      );
    }
    if (!engine.codec)
      for (let row = 0; row < values.length; row++)
        if (!own(values[row])) this.shapeAt(values, row, engine, wkt);
    return GeometryVector.fromShapes(engine, values.length, (row) => this.shapeAt(values, row, engine, wkt));
  }

  private shapeAt(values: ArrayLike<unknown>, row: number, engine: Engine, wkt: boolean): Shape | null {
    const value = values[row];
    try {
      if (value == null) return null;
      if (wkt && typeof value === "string") return value.trim() === "" ? null : readWkt(value);
      const owner = this.ownerOf(value);
      if (owner === "GeoJSON") return originalOf(engine, value) ?? readGeoJSON(value);
      if (owner)
        return originalOf(owner, value) ?? owner.requireCodec("convert to another backend").toShape(value);
      if (isPlainObject(value) && "type" in value) return readGeoJSON(value);
      throw badInput(
        `${describeValue(value)} is not ${wkt ? "WKT" : "GeoJSON, or a geometry of a registered backend"}.`,
      );
    } catch (error) {
      throw located(`row ${row}`, error);
    }
  }

  private ownerOf(value: unknown): Engine | "GeoJSON" | null {
    const { target } = this;
    // GeoJSON belongs to no backend, so that importing one never changes where it goes.
    if (
      isPlainObject(value) &&
      isGeoJSONGeometry(value) &&
      !(target && !target.codec && claims(target, value))
    ) {
      return "GeoJSON";
    }
    if (target && claims(target, value)) return target;
    if (typeof value !== "object" || value instanceof Date) return null;
    this.engines ??= this.scope.ranked();
    return (
      this.engines.find((engine) => claims(engine, value)) ?? (isGeoJSONGeometry(value) ? "GeoJSON" : null)
    );
  }
}

function claims({ backend }: Engine, value: unknown): boolean {
  return callMember(backend, "isGeometry", () => backend.isGeometry(value));
}
