/** A unit, with its size in metres or in degrees. */
export interface Unit {
  readonly name: string;
  readonly size: number;
}

/** One axis of a CRS. */
export interface CrsAxis {
  readonly name: string;
  /** Such as `"east"`, `"north"` or `"up"`. */
  readonly direction: string;
  /** Near a pole, the longitude that the direction runs along. */
  readonly meridian?: number;
}

/** What is named, and may have a code such as `EPSG:4326` and another name in ESRI's software. */
export interface Named {
  readonly name: string;
  readonly id?: string;
  readonly esriName?: string;
}

export interface Ellipsoid extends Named {
  readonly semiMajor: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
}

/** A Helmert transformation to WGS 84. */
export interface Shift {
  /** As `+towgs84`: three translations in metres, three rotations in arc seconds and a scale in ppm. */
  readonly helmert: readonly number[];
  /** West, south, east and north of where it applies. Without one it applies everywhere. */
  readonly box?: readonly number[];
  /** A grid that PROJ would prefer there, and how close in metres the shift comes without it. */
  readonly grid?: { readonly name: string; readonly accuracy: number };
}

export interface Datum extends Named {
  readonly ellipsoid: Ellipsoid;
  /** Its longitude is in degrees east of Greenwich. */
  readonly meridian: { readonly name: string; readonly longitude: number };
  /** The best first. */
  readonly shifts: readonly Shift[];
  readonly aliases?: readonly string[];
}

/** The longitudes and latitudes that a CRS stands on. */
export interface Base extends Named {
  readonly datum: Datum;
  readonly unit: Unit;
}

export interface Projection {
  readonly name: string;
  readonly method: string;
  /** In degrees and metres. The keys are PROJ's for a method that we know, and otherwise as they were read. */
  readonly values: Readonly<Record<string, number>>;
}

/** The heights of a compound CRS. */
export interface Vertical extends Named {
  readonly datum: string;
  readonly unit: Unit;
  readonly axis: CrsAxis;
}

/** A CRS, the same whichever notation it was read from. */
export interface Definition extends Named {
  readonly kind: "geographic" | "projected" | "geocentric" | "local";
  readonly base: Base;
  readonly projection?: Projection;
  /** The unit of x and y. */
  readonly unit: Unit;
  /** In the authority's order. A third is a height above the ellipsoid, in metres, unless geocentric. */
  readonly axes: readonly CrsAxis[];
  /** The two halves of a compound CRS. The members above, but for its names, describe the horizontal one. */
  readonly compound?: { readonly horizontal: Named; readonly vertical: Vertical };
  /** What the check against PROJ found: why `transform` refuses the CRS, or warns of it. */
  readonly caveat?: { readonly refused: boolean; readonly reason: string };
}

export const UNKNOWN = "unknown";
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const METRE: Unit = { name: "metre", size: 1 };
export const DEGREE: Unit = { name: "degree", size: 1 };
export const WGS84: Ellipsoid = { name: "WGS 84", semiMajor: 6378137, inverseFlattening: 298.257223563 };
export const GREENWICH: Datum["meridian"] = { name: "Greenwich", longitude: 0 };

export const LONGITUDE_LATITUDE: readonly CrsAxis[] = [
  { name: "Geodetic longitude", direction: "east" },
  { name: "Geodetic latitude", direction: "north" },
];

export const GEOCENTRIC_AXES: readonly CrsAxis[] = ["X", "Y", "Z"].map((letter) => ({
  name: `Geocentric ${letter}`,
  direction: `geocentric${letter}`,
}));

/** Stands where a local CRS, which is not tied to the Earth, has no base. */
export const NO_BASE: Base = {
  name: UNKNOWN,
  unit: DEGREE,
  datum: {
    name: UNKNOWN,
    ellipsoid: { name: UNKNOWN, semiMajor: NaN, inverseFlattening: NaN },
    meridian: GREENWICH,
    shifts: [],
  },
};

/** A name with only its letters and digits, so that `WGS_84` and `WGS 84` compare equal. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9+]/g, "");
}

/** Drops the noise that a change of unit leaves in the last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** True for WGS 84's ellipsoid and for GRS 80, which differs by a tenth of a millimetre. */
export function isModern({ semiMajor, inverseFlattening }: Ellipsoid): boolean {
  return semiMajor === WGS84.semiMajor && Math.abs(inverseFlattening - WGS84.inverseFlattening) < 1e-4;
}

export function eccentricitySquared({ inverseFlattening }: Ellipsoid): number {
  return inverseFlattening && (2 - 1 / inverseFlattening) / inverseFlattening;
}

/** The axes of a plane, from their initials as in PROJ's `+axis`, such as `"en"`. */
export function planeAxes(initials: string): CrsAxis[] {
  return [...initials].map((initial) => {
    const direction = ["east", "west", "north", "south"].find((word) => word[0] === initial) as string;
    return { name: `${initial.toUpperCase()}${direction.slice(1)}ing`, direction };
  });
}

/** True when the authority puts north first, so that its order is not x then y. */
export function isNorthFirst({ axes: [first, second] }: Definition): boolean {
  if (first.direction === second.direction) return /^northing/i.test(first.name);
  return first.direction === "north" && second.direction === "east";
}

/** The initials of the directions in which x and y grow, nearly always `"en"`. */
export function orientation(definition: Definition): string {
  const [first, second] = definition.axes;
  if (first.direction === second.direction || isNorthFirst(definition)) return "en";
  return first.direction[0] + second.direction[0];
}

/** The horizontal half of a compound CRS, or any other CRS as it is. */
export function horizontalOf(definition: Definition): Definition {
  const { compound } = definition;
  return compound
    ? { ...definition, id: undefined, esriName: undefined, ...compound.horizontal, compound: undefined }
    : definition;
}

export function compoundOf(named: Named, horizontal: Definition, vertical: Vertical): Definition {
  const { name, id, esriName } = horizontal;
  return {
    ...horizontal,
    id: undefined,
    esriName: undefined,
    ...named,
    compound: { horizontal: { name, id, esriName }, vertical },
  };
}

/** A CRS as messages name it. */
export function label({ name, id }: Named): string {
  return id === undefined ? name : `${name} (${id})`;
}
