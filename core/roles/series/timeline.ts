import { Calendar } from "../../table/calendar.js";
import type { CalendarUnit } from "../../table/calendar.js";
import type { ColumnView } from "../../table/column.js";
import { keyCodes } from "../../table/key-codes.js";
import { NumberColumn } from "../../table/column.js";
import { timesIn } from "../time-values.js";

/** The step of a series. A numeric index has no unit. */
export interface Interval {
  readonly step: number;
  readonly unit: Exclude<CalendarUnit, "quarter"> | null;
}

/** The evenly spaced times that an index lies on, numbered from its first. */
export interface Timeline {
  readonly interval: Interval;
  position(time: number): number;
  time(position: number): number;
}

const DAY = 86_400_000;
const CLOCK_UNITS = [
  ["hour", 3_600_000],
  ["minute", 60_000],
  ["second", 1000],
  ["millisecond", 1],
] as const;

/** The coarsest timeline through every value of an index, or `null` with fewer than two values. */
export function timelineOf(index: ColumnView, zone: string): Timeline | null {
  const all = timesIn(index);
  const times = Float64Array.from(
    keyCodes([NumberColumn.of(all)], all.length).first,
    (row) => all[row],
  ).sort();
  if (times.length < 2) return null;
  if (index.type === "number") return numbers(times);
  const calendar = new Calendar(zone);
  return months(times, calendar) ?? days(times, calendar) ?? clock(times);
}

/** The greatest common divisor of the gaps between sorted values, to within `tolerance`. */
function commonStep(values: Float64Array, tolerance = 0): number {
  let step = 0;
  for (let i = 1; i < values.length; i++) {
    let [a, b] = [values[i] - values[i - 1], step];
    while (b > tolerance) [a, b] = [b, Math.abs(a - b * Math.round(a / b))];
    const span = values[i] - values[0];
    // Fitting the step to the whole span so far stops rounding errors from growing.
    step = tolerance === 0 ? a : span / Math.round(span / a);
  }
  return step;
}

function numbers(values: Float64Array): Timeline {
  const [first, last] = [values[0], values[values.length - 1]];
  const whole = values.every(Number.isSafeInteger);
  const tolerance = whole ? 0 : Math.max(Math.abs(first), Math.abs(last)) * 2 ** -44;
  const exact = commonStep(values, tolerance);
  const tidy = (value: number, within: number): number => {
    for (let digits = 1; digits < 17; digits++) {
      const rounded = Number(value.toPrecision(digits));
      if (Math.abs(rounded - value) <= within) return rounded;
    }
    return value;
  };
  const step = whole ? exact : tidy(exact, (tolerance * exact) / (last - first));
  return {
    interval: { step, unit: null },
    position: (value) => Math.round((value - first) / step),
    time(position) {
      const value = first + position * step;
      return whole ? value : Math.abs(value) <= tolerance ? 0 : tidy(value, tolerance / 16);
    },
  };
}

/** Dates at one time of day, on one day of the month. A month too short for that day has its last instead. */
function months(times: Float64Array, calendar: Calendar): Timeline | null {
  const anchor = times.reduce((best, time) =>
    calendar.part(time, "day") > calendar.part(best, "day") ? time : best,
  );
  const monthsOn = (time: number): number => calendar.between(anchor, time, "month");
  if (!times.every((time) => calendar.add(anchor, monthsOn(time), "month") === time)) return null;
  const step = commonStep(times.map(monthsOn));
  const start = monthsOn(times[0]);
  const isMonthEnd = (time: number): boolean => calendar.part(calendar.add(time, 1, "day"), "day") === 1;
  const ends = times.every(isMonthEnd);
  const toMonthEnd = (time: number): number =>
    isMonthEnd(time) ? time : toMonthEnd(calendar.add(time, 1, "day"));
  return {
    interval: step % 12 === 0 ? { step: step / 12, unit: "year" } : { step, unit: "month" },
    position: (time) => (monthsOn(time) - start) / step,
    time(position) {
      const time = calendar.add(anchor, start + position * step, "month");
      return ends ? toMonthEnd(time) : time;
    },
  };
}

/** Dates at one time of day, though a day may have 23 or 25 hours. */
function days(times: Float64Array, calendar: Calendar): Timeline | null {
  const daysOn = (time: number): number => Math.round((time - times[0]) / DAY);
  const anchor = times.find((time) => calendar.part(time, "hour") === 0) ?? times[0];
  const at = (day: number): number => calendar.add(anchor, day - daysOn(anchor), "day");
  if (!times.every((time) => at(daysOn(time)) === time)) return null;
  const step = commonStep(times.map(daysOn));
  return {
    interval: step % 7 === 0 ? { step: step / 7, unit: "week" } : { step, unit: "day" },
    position: (time) => daysOn(time) / step,
    time: (position) => at(position * step),
  };
}

function clock(times: Float64Array): Timeline {
  const step = commonStep(times);
  const [unit, length] = CLOCK_UNITS.find(([, milliseconds]) => step % milliseconds === 0) ?? CLOCK_UNITS[3];
  return {
    interval: { step: step / length, unit },
    position: (time) => (time - times[0]) / step,
    time: (position) => times[0] + position * step,
  };
}

export function describeInterval(interval: Interval | null): string {
  if (interval === null) return "no interval";
  const { step, unit } = interval;
  return unit === null ? `every ${step}` : step === 1 ? `every ${unit}` : `every ${step} ${unit}s`;
}
