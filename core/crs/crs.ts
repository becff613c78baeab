import { badInput, describeValue, GeoframeError } from "../errors.js";

/** A coordinate reference system. */
export interface Crs {
  readonly epsg: number | null;
  readonly name: string;
  readonly isGeographic: boolean;
  readonly semiMajor: number;
  readonly inverseFlattening: number;
  equals(other: CrsInput | null): boolean;
  toString(): string;
}

/** Anything that names a CRS. */
export type CrsInput = Crs | number | string;

const KNOWN = new Map<
  number,
  [name: string, geographic: boolean, semiMajor: number, inverseFlattening: number]
>([
  [4326, ["WGS 84", true, 6378137, 298.257223563]],
  [4269, ["NAD83", true, 6378137, 298.257222101]],
  [4267, ["NAD27", true, 6378206.4, 294.978698213898]],
  [3857, ["WGS 84 / Pseudo-Mercator", false, 6378137, 298.257223563]],
]);

/** Makes a CRS from an EPSG code or name. */
export function crs(input: CrsInput): Crs {
  if (typeof input === "object") return input;
  const epsg = /CRS:?84$/i.test(String(input))
    ? 4326
    : Number(/(?:^|EPSG:.*?)(\d+)$/i.exec(String(input))?.[1]);
  const known = KNOWN.get(epsg);
  if (!known)
    throw badInput(`the CRS ${describeValue(input)} is not known. Use one of ${[...KNOWN.keys()]}.`);
  const [name, isGeographic, semiMajor, inverseFlattening] = known;
  return {
    epsg,
    name,
    isGeographic,
    semiMajor,
    inverseFlattening,
    equals: (other) => other !== null && crs(other).epsg === epsg,
    toString: () => `${name} (EPSG:${epsg})`,
  };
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
