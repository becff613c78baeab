// What the readers of WKT and PROJJSON have in common.
import { badInput, quote } from "../../errors.js";
import { tidy } from "../definition.js";
import type { CrsAxis, Definition, Ellipsoid, Shift } from "../definition.js";

export function ellipsoidOf(name: string, semiMajor: number, inverseFlattening: number): Ellipsoid {
  if (!(semiMajor > 0 && semiMajor < Infinity && (inverseFlattening === 0 || inverseFlattening > 1))) {
    throw badInput(
      `the ellipsoid ${quote(name)} cannot have a radius of ${semiMajor} and an inverse flattening of ${inverseFlattening}.`,
    );
  }
  return { name, semiMajor: tidy(semiMajor), inverseFlattening };
}

export function inverseFlatteningOf(semiMajor: number, semiMinor: number): number {
  return semiMajor === semiMinor ? 0 : tidy(semiMajor / (semiMajor - semiMinor));
}

/** The name of a datum, the same whether it is given as an ensemble or not. */
export function datumName(name: string): string {
  return name.replace(/ ensemble$/, "");
}

/** A shift from the three or seven numbers of `TOWGS84`. */
export function helmertShift(numbers: readonly unknown[]): Shift {
  if (![3, 7].includes(numbers.length) || !numbers.every(Number.isFinite))
    throw badInput("a shift to WGS 84 must have 3 or 7 numbers.");
  return { helmert: [...(numbers as number[]), 0, 0, 0, 0].slice(0, 7) };
}

export function withShift(definition: Definition, shift: Shift): Definition {
  const { base } = definition;
  return { ...definition, base: { ...base, datum: { ...base.datum, shifts: [shift] } } };
}

/** Applies the transformation of a bound CRS, if it is a Helmert shift to WGS 84. */
export function bound(source: Definition, target: Definition, method: string, values: unknown[]): Definition {
  const isHelmert = /^(geocentric translations|position vector|coordinate frame)/i.test(method);
  if (!isHelmert || !/^(World Geodetic System |WGS.?)(19)?84/.test(target.base.datum.name)) return source;
  const [x, y, z, rx, ry, rz, ratio] = helmertShift(values).helmert;
  const turn = /^coordinate frame/i.test(method) ? -1 : 1;
  // WKT gives the scale as a ratio, and some PROJJSON does too.
  const ppm = Math.abs(ratio - 1) < 1e-3 ? Number(((ratio - 1) * 1e6).toFixed(8)) : ratio;
  return withShift(source, { helmert: [x, y, z, turn * rx, turn * ry, turn * rz, ppm] });
}

/** An axis from WKT's "easting (X)" or PROJJSON's "Easting". */
export function axisOf(name: string, direction: string, meridian?: number): CrsAxis {
  const [words, abbreviation = ""] = name.split("(");
  const word =
    words.trim() || ({ "E)": "Easting", "N)": "Northing" }[abbreviation] ?? abbreviation.slice(0, -1));
  return {
    name: word.charAt(0).toUpperCase() + word.slice(1),
    direction: direction.startsWith("geocentric") ? direction : direction.toLowerCase(),
    ...(meridian === undefined ? {} : { meridian }),
  };
}

export function requireAxes(axes: readonly CrsAxis[]): readonly CrsAxis[] {
  if (axes.length === 2 || axes.length === 3) return axes;
  throw badInput(`it has ${axes.length} axes, where 2 or 3 belong.`);
}
