import { GeoframeError } from "../errors.js";
import { label, UNKNOWN } from "./definition.js";
import type { CrsAxis, Definition } from "./definition.js";
import { isEquivalent } from "./equivalence.js";
import { writeEsriWkt } from "./formats/esri-writer.js";
import { writeProjString } from "./formats/proj-writer.js";
import { writeProjjson } from "./formats/projjson-writer.js";
import { writeWkt1 } from "./formats/wkt1-writer.js";
import { writeWkt2 } from "./formats/wkt2-writer.js";
import { readCrs } from "./read-crs.js";

/** A code, a name such as `"EPSG:4326"`, a URN, a PROJ string, any WKT, or PROJJSON as text or an object. */
export type CrsInput = Crs | number | string | { readonly [member: string]: unknown };

/** OGC's names for the same coordinates as an EPSG code, with longitude first. */
const EPSG_TWINS: Readonly<Record<string, number>> = {
  "OGC:CRS84": 4326,
  "OGC:CRS83": 4269,
  "OGC:CRS27": 4267,
  "OGC:CRS84H": 4979,
};

/** A coordinate reference system. Make one with `crs`. */
export class Crs {
  /** Its authority and code, such as `"EPSG:4326"` or `"ESRI:54009"`, if it has them. */
  readonly id: string | null;
  readonly epsg: number | null;
  readonly name: string;
  /** True for longitude and latitude. */
  readonly isGeographic: boolean;
  /** The unit of x and y, such as `"metre"`, `"US survey foot"` or `"degree"`. */
  readonly units: string;
  /** `null` for longitude and latitude. */
  readonly metresPerUnit: number | null;
  /** 1 for degrees and 0.9 for grads. `null` unless the CRS is longitude and latitude. */
  readonly degreesPerUnit: number | null;
  /** The ellipsoid's equatorial radius, in metres. NaN for a local CRS, which has none. */
  readonly semiMajor: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
  readonly #definition: Definition;

  /** @internal */
  constructor(definition: Definition) {
    const { id = "", unit } = definition;
    this.#definition = definition;
    this.id = id || null;
    this.epsg = /^EPSG:\d+$/.test(id) ? Number(id.slice(5)) : (EPSG_TWINS[id] ?? null);
    this.name = definition.name;
    this.isGeographic = definition.kind === "geographic";
    this.units = unit.name;
    this.metresPerUnit = this.isGeographic ? null : unit.size;
    this.degreesPerUnit = this.isGeographic ? unit.size : null;
    this.semiMajor = definition.base.datum.ellipsoid.semiMajor;
    this.inverseFlattening = definition.base.datum.ellipsoid.inverseFlattening;
    Object.freeze(this);
  }

  /** @internal */
  get definition(): Definition {
    return this.#definition;
  }

  /** In the authority's order. A frame's x is east and its y north, whatever that order is. */
  get axes(): CrsAxis[] {
    const { axes, compound } = this.#definition;
    return structuredClone(compound ? [...axes, compound.vertical.axis] : [...axes]);
  }

  /** WKT2 (2019). */
  get wkt(): string {
    return writeWkt2(this.#definition);
  }

  /** WKT1 as GDAL writes it, for a GeoPackage or PostGIS. */
  get wkt1(): string {
    return writeWkt1(this.#definition);
  }

  /** ESRI's WKT, for a `.prj` file. */
  get esriWkt(): string {
    return writeEsriWkt(this.#definition);
  }

  /** PROJJSON, as a new object. */
  get projjson(): Record<string, unknown> {
    return writeProjjson(this.#definition);
  }

  /** A PROJ string, which names few datums and so says less than WKT. `null` if proj4 lacks the projection. */
  get proj4(): string | null {
    return writeProjString(this.#definition);
  }

  /** True when the same x and y are the same place in both, however each was written. */
  equals(other: CrsInput | null): boolean {
    return other === this || (other !== null && isEquivalent(this.#definition, crs(other).#definition));
  }

  toString(): string {
    return this.name === UNKNOWN && this.id === null ? (this.proj4 ?? UNKNOWN) : label(this.#definition);
  }

  /** PROJJSON, so that `crs` can read what `JSON.stringify` wrote. */
  toJSON(): Record<string, unknown> {
    return this.projjson;
  }
}

const MAX_REMEMBERED = 256;
const remembered = new Map<number | string, Crs>();

/** Makes a CRS from a code, a name, a URN, a PROJ string, WKT or PROJJSON. It never uses the network. */
export function crs(input: CrsInput): Crs {
  if (input instanceof Crs) return input;
  if (typeof input === "object") return new Crs(readCrs(input));
  let made = remembered.get(input);
  if (!made) {
    made = new Crs(readCrs(input));
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    // Text with no code may yet get one, when the full table is imported.
    if (made.id !== null) remembered.set(input, made);
  }
  return made;
}

/** Refuses to combine geometry whose coordinates mean different things. */
export function requireSameCrs(x: Crs | null, y: Crs | null): void {
  if (x === y || (x !== null && y !== null && x.equals(y))) return;
  const fix =
    x === null || y === null
      ? "Say what the coordinates without one are, with setCrs."
      : "Transform one of them first: x.transform(y.crs).";
  throw new GeoframeError(
    "crs-mismatch",
    `the frames have different CRSs, ${x ?? "none"} and ${y ?? "none"}.\n${fix}`,
  );
}
