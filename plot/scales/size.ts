import { ticks } from "d3-array";
import { badInput } from "../../core/errors.js";
import type { Column } from "../../core/table/column.js";
import { numbersOf } from "./colour.js";
import { numberLabels } from "./labels.js";
import type { Scale } from "./legend.js";

/** In pixels. Even a zero can be seen. */
const LEAST_RADIUS = 0.75;

/** Radii that make each circle's area proportional to its value. A null has none, which is NaN. */
export function sizeScale(column: Column, greatestRadius: number): Scale<number> {
  if (!["number", "bigint", "null"].includes(column.type))
    throw badInput(`it holds ${column.type} values, but a size must be a number.`);
  const values = numbersOf(column);
  const wrong = values.findIndex((value) => value < 0 || value === Infinity);
  if (wrong >= 0)
    throw badInput(
      `row ${wrong} is ${values[wrong]}, which cannot be an area. Filter such rows out, or show the column with fill.`,
    );
  const most = values.reduce((most, value) => (value > most ? value : most), 0);
  const radiusOf = (value: number): number =>
    Math.max(LEAST_RADIUS, greatestRadius * Math.sqrt(value / (most || 1)));
  const isWhole = values.every((value) => Number.isNaN(value) || Number.isInteger(value));
  const round = (limit: number): number =>
    ticks(0, limit, 4).findLast((value) => !isWhole || Number.isInteger(value)) ?? 0;
  const shown = [...new Set([most, most / 3, most / 15].map(round))].filter(
    (value) => value > 0 || most === 0,
  );
  const entries = numberLabels(shown).map((label, i) => ({ label, radius: radiusOf(shown[i]) }));
  return { at: (row) => radiusOf(values[row]), keys: [{ kind: "circles", entries }] };
}
