import { orientation, plainName } from "./definition.js";
import type { Datum, Definition, Ellipsoid, Projection, Vertical } from "./definition.js";
import { mercatorScale, projTerms } from "./formats/proj-writer.js";
import type { ProjTerms } from "./formats/proj-writer.js";
import { keyOf } from "./methods.js";
import { isSameSize } from "./units.js";

// Files round their numbers. Each of these is about a centimetre on the ground.
const METRES = 0.01;
const DEGREES = 1e-7;
const SCALE = 2e-9;

/** True when the same x and y are the same place in both. Names, codes and the order of axes do not count. */
export function isEquivalent(a: Definition, b: Definition): boolean {
  return isSameDatum(a.base.datum, b.base.datum) && isSameButForDatum(a, b);
}

export function isSameButForDatum(a: Definition, b: Definition): boolean {
  if (a.kind !== b.kind || a.axes.length !== b.axes.length || !isSameSize(a.unit, b.unit)) return false;
  if (a.kind === "local" && plainName(a.name) !== plainName(b.name)) return false;
  return (
    orientation(a) === orientation(b) &&
    isSameVertical(a.compound?.vertical, b.compound?.vertical) &&
    (!a.projection || !b.projection || isSameProjection(a.projection, b.projection, a.base.datum.ellipsoid))
  );
}

export function isSameVertical(a: Vertical | undefined, b: Vertical | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    plainName(a.datum) === plainName(b.datum) &&
    isSameSize(a.unit, b.unit) &&
    a.axis.direction === b.axis.direction
  );
}

/** True when two datums have the same ellipsoid and prime meridian, which many different datums do. */
export function isSameFigure(a: Datum, b: Datum): boolean {
  const semiMinor = ({ semiMajor, inverseFlattening }: Ellipsoid): number =>
    semiMajor * (1 - 1 / (inverseFlattening || Infinity));
  return (
    Math.abs(a.ellipsoid.semiMajor - b.ellipsoid.semiMajor) < METRES &&
    Math.abs(semiMinor(a.ellipsoid) - semiMinor(b.ellipsoid)) < METRES &&
    Math.abs(a.meridian.longitude - b.meridian.longitude) < DEGREES
  );
}

/** A datum's name without ESRI's prefix, or nothing if it only says that the datum is unknown. */
export function datumKey(name: string): string {
  const key = plainName(name.replace(/^D_/, ""));
  return key.startsWith("unknown") ? "" : key;
}

export function isSameDatum(a: Datum, b: Datum): boolean {
  if (a === b) return true;
  if (!isSameFigure(a, b)) return false;
  if (a.id !== undefined && b.id !== undefined) return a.id === b.id;
  if (datumKey(a.name) !== datumKey(b.name)) return false;
  const [first, second] = [a, b].map(({ shifts }) => shifts.find(({ box }) => !box)?.helmert);
  // With no name, the shift is all that tells one datum from another.
  if (!first || !second) return first === second || datumKey(a.name) !== "";
  return first.every((value, i) => Math.abs(value - second[i]) < 1e-4);
}

function isSameProjection(a: Projection, b: Projection, ellipsoid: Ellipsoid): boolean {
  const [first, second] = [a, b].map((projection) => normalTerms(projection, ellipsoid));
  const keys = Object.keys({ ...first.values, ...second.values });
  return (
    first.proj === second.proj && keys.every((key) => isSameValue(key, first.values[key], second.values[key]))
  );
}

function normalTerms(projection: Projection, ellipsoid: Ellipsoid): ProjTerms {
  const terms = projTerms(projection, ellipsoid);
  if (!terms) {
    const values = Object.entries(projection.values).map(([name, value]) => [
      keyOf(name) ?? plainName(name),
      value,
    ]);
    return { proj: plainName(projection.method), values: Object.fromEntries(values) };
  }
  const { lat_ts, ...values } = terms.values;
  if (terms.proj === "merc" && lat_ts !== undefined)
    return { ...terms, values: { ...values, k: mercatorScale(lat_ts, ellipsoid) } };
  if (!/^(lcc|aea|eqdc)$/.test(terms.proj)) return terms;
  const parallels = [values.lat_1, values.lat_2 ?? values.lat_1];
  return { ...terms, values: { ...values, lat_1: Math.min(...parallels), lat_2: Math.max(...parallels) } };
}

function isSameValue(key: string, a: number | undefined, b: number | undefined): boolean {
  if (key === "k" || key === "k_0") return Math.abs((a ?? 1) - (b ?? 1)) < SCALE;
  const difference = Math.abs((a ?? 0) - (b ?? 0));
  if (/^(x_0|y_0|h|h_0)$/.test(key)) return difference < METRES;
  return difference < DEGREES || Math.abs(difference - 360) < DEGREES;
}
