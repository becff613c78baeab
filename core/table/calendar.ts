import { badInput, describeValue } from "../errors.js";

// Instants are milliseconds since 1970, with NaN for null. Every rule here is PostgreSQL's, so that a lazy
// frame gives the same answers: see date_trunc, extract, and timestamptz + interval.

export const CALENDAR_UNITS = [
  "year",
  "quarter",
  "month",
  "week",
  "day",
  "hour",
  "minute",
  "second",
  "millisecond",
] as const;

/** A step of the calendar or the clock. Weeks start on Monday. */
export type CalendarUnit = (typeof CALENDAR_UNITS)[number];

/** A field of a date. `week`, `weekYear` and `weekday` (Monday is 1) are those of ISO 8601. */
export type DatePart = CalendarUnit | "weekYear" | "weekday" | "dayOfYear";

const DAY = 86_400_000;
/** The furthest instant from 1970 that a `Date` holds. */
export const LAST_INSTANT = 1e8 * DAY;

const MONTHS_IN = { year: 12, quarter: 3, month: 1 };
const MILLISECONDS_IN = {
  week: 7 * DAY,
  day: DAY,
  hour: 3_600_000,
  minute: 60_000,
  second: 1000,
  millisecond: 1,
};

const inMonths = (unit: CalendarUnit): unit is keyof typeof MONTHS_IN => unit in MONTHS_IN;
const onClock = (unit: CalendarUnit): boolean => !inMonths(unit) && MILLISECONDS_IN[unit] < DAY;
const modulo = (value: number, divisor: number): number => value - Math.floor(value / divisor) * divisor;

// A "wall" time is what the zone's clocks show, written as the UTC instant that shows the same.

const scratch = new Date(0);

function fieldsOf(wall: number): Date {
  scratch.setTime(wall);
  return scratch;
}

/** Months since January of year 0. */
const monthOf = (wall: number): number => fieldsOf(wall).getUTCFullYear() * 12 + scratch.getUTCMonth();
/** `Date.UTC` would read the years 0 to 99 as 1900 to 1999. */
const monthStart = (month: number): number => fieldsOf(0).setUTCFullYear(0, month, 1);
/** 1970 began on a Thursday. */
const weekStart = (wall: number): number => wall - modulo(wall + 3 * DAY, 7 * DAY);
const thursdayOf = (wall: number): number => weekStart(wall) + 3 * DAY;

function floorWall(wall: number, unit: CalendarUnit): number {
  if (!inMonths(unit)) return unit === "week" ? weekStart(wall) : wall - modulo(wall, MILLISECONDS_IN[unit]);
  const month = monthOf(wall);
  return monthStart(month - modulo(month, MONTHS_IN[unit]));
}

const PARTS: Record<DatePart, (wall: number) => number> = {
  year: (wall) => fieldsOf(wall).getUTCFullYear(),
  quarter: (wall) => Math.floor(fieldsOf(wall).getUTCMonth() / 3) + 1,
  month: (wall) => fieldsOf(wall).getUTCMonth() + 1,
  week: (wall) => Math.ceil(PARTS.dayOfYear(thursdayOf(wall)) / 7),
  weekYear: (wall) => PARTS.year(thursdayOf(wall)),
  weekday: (wall) => Math.floor((wall - weekStart(wall)) / DAY) + 1,
  dayOfYear: (wall) => Math.floor((wall - floorWall(wall, "year")) / DAY) + 1,
  day: (wall) => fieldsOf(wall).getUTCDate(),
  hour: (wall) => Math.floor(modulo(wall, DAY) / 3_600_000),
  minute: (wall) => Math.floor(modulo(wall, 3_600_000) / 60_000),
  second: (wall) => Math.floor(modulo(wall, 60_000) / 1000),
  millisecond: (wall) => modulo(wall, 1000),
};

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

/** Abbreviations and bare offsets are refused: JavaScript and PostgreSQL read "CET" and "+02" differently. */
function offsetFormat(zone: string): Intl.DateTimeFormat {
  const refusal = (cause?: unknown): Error =>
    badInput(`the zone must be "UTC" or a name such as "Europe/Paris", not ${describeValue(zone)}.`, {
      cause,
    });
  if (typeof zone !== "string" || !zone.includes("/")) throw refusal();
  try {
    const format =
      offsetFormats.get(zone) ??
      new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
    offsetFormats.set(zone, format);
    return format;
  } catch (error) {
    throw refusal(error);
  }
}

/** The Gregorian calendar in one time zone. Make one for each pass over a column, as it remembers offsets. */
export class Calendar {
  private readonly format: Intl.DateTimeFormat | null;
  private readonly offsetOnDay = new Map<number, number>();
  private readonly changeOnDay = new Map<number, number>();

  constructor(readonly zone = "UTC") {
    this.format = zone === "UTC" ? null : offsetFormat(zone);
  }

  part(instant: number, part: DatePart): number {
    return PARTS[part](this.toWall(instant));
  }

  /** The start of the unit that holds an instant. An hour that the clocks repeat is two hours. */
  floor(instant: number, unit: CalendarUnit): number {
    const wall = this.toWall(instant);
    const start = floorWall(wall, unit);
    return onClock(unit) ? instant - (wall - start) : this.fromWall(start);
  }

  /**
   * A whole number of units later. Hours and less are elapsed time. Days and more keep the time on the clock,
   * and a day that the month lacks becomes its last.
   */
  add(instant: number, amount: number, unit: CalendarUnit): number {
    if (amount === 0) return instant;
    if (!inMonths(unit)) {
      const span = amount * MILLISECONDS_IN[unit];
      return onClock(unit) ? instant + span : this.fromWall(this.toWall(instant) + span);
    }
    const wall = this.toWall(instant);
    const from = monthOf(wall);
    const to = from + amount * MONTHS_IN[unit];
    const lastDay = monthStart(to + 1) - DAY + modulo(wall, DAY);
    return this.fromWall(Math.min(monthStart(to) + wall - monthStart(from), lastDay));
  }

  /** How many starts of a unit lie after `from`, up to and including `to`. Negative when `to` is earlier. */
  between(from: number, to: number, unit: CalendarUnit): number {
    const start = (instant: number): number =>
      onClock(unit) ? this.floor(instant, unit) : floorWall(this.toWall(instant), unit);
    return inMonths(unit)
      ? (monthOf(start(to)) - monthOf(start(from))) / MONTHS_IN[unit]
      : Math.round((start(to) - start(from)) / MILLISECONDS_IN[unit]);
  }

  /** What the zone's clocks show at an instant, as the UTC instant that shows the same. */
  toWall(instant: number): number {
    return instant + this.offset(instant);
  }

  /** The instant at which the clocks show a time. One that they repeat is the later; one skipped moves on. */
  fromWall(wall: number): number {
    const after = this.offset(wall + DAY);
    return wall - (this.offset(wall - after) === after ? after : this.offset(wall - DAY));
  }

  /** Asking `Intl` takes microseconds, so it is asked once for each day. No zone changes twice in one. */
  private offset(instant: number): number {
    if (this.format === null || Number.isNaN(instant)) return 0;
    const day = Math.floor(instant / DAY);
    const [before, after] = [this.offsetAtStartOf(day), this.offsetAtStartOf(day + 1)];
    return before === after || instant < this.changeDuring(day) ? before : after;
  }

  private offsetAtStartOf(day: number): number {
    let offset = this.offsetOnDay.get(day);
    if (offset === undefined) this.offsetOnDay.set(day, (offset = this.lookUp(day * DAY)));
    return offset;
  }

  private changeDuring(day: number): number {
    const known = this.changeOnDay.get(day);
    if (known !== undefined) return known;
    let [early, late] = [day * DAY, (day + 1) * DAY];
    while (late - early > 1) {
      const middle = early + Math.floor((late - early) / 2);
      if (this.lookUp(middle) === this.offsetAtStartOf(day)) early = middle;
      else late = middle;
    }
    this.changeOnDay.set(day, late);
    return late;
  }

  private lookUp(instant: number): number {
    const text = this.format?.format(Math.max(-LAST_INSTANT, Math.min(instant, LAST_INSTANT))) ?? "";
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
    return (sign === "+" ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  }
}
