import { badInput, quote } from "../errors.js";
import { DEGREE, METRE, RADIANS_PER_DEGREE } from "./definition.js";
import type { Definition, Unit } from "./definition.js";
import { quantityOf } from "./methods.js";

/** The lengths that PROJ has a word for, by that word. */
export const LENGTHS: ReadonlyMap<string, Unit> = new Map([
  ["m", METRE],
  ["km", { name: "kilometre", size: 1000 }],
  ["cm", { name: "centimetre", size: 0.01 }],
  ["mm", { name: "millimetre", size: 0.001 }],
  ["ft", { name: "foot", size: 0.3048 }],
  ["us-ft", { name: "US survey foot", size: 1200 / 3937 }],
  ["yd", { name: "yard", size: 0.9144 }],
  ["ch", { name: "chain", size: 20.1168 }],
  ["fath", { name: "fathom", size: 1.8288 }],
  ["us-mi", { name: "US survey mile", size: (5280 * 1200) / 3937 }],
  ["link", { name: "link", size: 0.201168 }],
  ["mi", { name: "Statute mile", size: 1609.344 }],
  ["kmi", { name: "nautical mile", size: 1852 }],
]);

const GRAD: Unit = { name: "grad", size: 0.9 };
const UNITY: Unit = { name: "unity", size: 1 };

/** Files round the size of a unit. The two feet, which must stay apart, differ by two in a million. */
export function isSameSize(a: Unit, b: Unit): boolean {
  return Math.abs(a.size / b.size - 1) < 5e-8;
}

function usual(unit: Unit, known: Iterable<Unit>): Unit {
  if (!(unit.size > 0 && unit.size < Infinity)) throw badInput(`the unit ${quote(unit.name)} has no size.`);
  return [...known].find((other) => isSameSize(unit, other)) ?? unit;
}

export function lengthUnit(name: string, metres: number): Unit {
  return usual({ name, size: metres }, LENGTHS.values());
}

export function angleUnit(name: string, radians: number): Unit {
  return usual({ name, size: radians / RADIANS_PER_DEGREE }, [DEGREE, GRAD]);
}

/** The unit that a parameter is written in. */
export function parameterUnit(name: string, { unit }: Pick<Definition, "unit">, angle = DEGREE): Unit {
  return { angle, length: unit, scale: UNITY }[quantityOf(name)];
}
