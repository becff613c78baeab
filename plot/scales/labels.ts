import { formatValue } from "../../core/frame/print-cell.js";

/** A value in full, as a category's name or on hover. */
export function cellText(value: unknown): string {
  return typeof value === "object" || typeof value === "function" ? formatValue(value) : String(value);
}

/** Labels for numbers, with the fewest digits from `leastDigits` up that tell them apart. */
export function numberLabels(values: readonly number[], leastDigits = 3): string[] {
  const distinct = new Set(values).size;
  // Years have no comma.
  const useGrouping = values.some((value) => Math.abs(value) >= 10_000);
  for (let digits = leastDigits; ; digits++) {
    const labels = values.map((value) => numberLabel(value, digits, useGrouping));
    if (new Set(labels).size >= distinct || digits >= 17) return labels;
  }
}

function numberLabel(value: number, digits: number, useGrouping: boolean): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(digits)).toExponential();
  const wholeDigits = String(Math.trunc(size)).length;
  return (value + 0).toLocaleString("en", {
    maximumSignificantDigits: Math.max(digits, wholeDigits),
    useGrouping,
  });
}

/** Labels for milliseconds since 1970: days, unless the times are needed to tell them apart. */
export function dateLabels(values: readonly number[]): string[] {
  const times = values.map((value) => new Date(value).toISOString());
  const days = times.map((time) => time.split("T")[0]);
  return new Set(days).size === new Set(times).size
    ? days
    : times.map((time) => time.slice(0, -5).replace("T", " "));
}
