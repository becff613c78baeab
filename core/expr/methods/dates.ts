import { at, badInput } from "../../errors.js";
import { checkOptions, oneOf, wholeNumber } from "../../options.js";
import { Calendar, CALENDAR_UNITS } from "../../table/calendar.js";
import type { CalendarUnit, DatePart } from "../../table/calendar.js";
import type { Expr } from "../expr.js";
import type { Expression } from "../expression.js";
import type { Gives } from "./base.js";
import { TextMethods } from "./text.js";

export interface ZoneOption {
  /** A time zone such as `"Europe/Paris"`. The default is UTC, and never the machine's zone. */
  readonly zone?: string;
}

interface FloorOptions extends ZoneOption {
  /** How many units make a bin, such as 15 minutes. Bins start afresh with each hour, day, month or year. */
  readonly step?: number;
}

/** For each unit of the clock: the unit that its bins are counted within, and its length in milliseconds. */
const CLOCK = {
  hour: ["day", 3_600_000],
  minute: ["hour", 60_000],
  second: ["minute", 1000],
  millisecond: ["second", 1],
} as const;

/** The zone that some options ask for, once it is known to exist. */
export const zoneOf = ({ zone }: ZoneOption): string => new Calendar(zone).zone;

function onlyZone(options: ZoneOption = {}): string {
  checkOptions(options, ["zone"]);
  return zoneOf(options);
}

function step(name: string, unit: CalendarUnit, options?: ZoneOption): { unit: CalendarUnit; zone: string } {
  return at(name, () => ({ unit: oneOf("the unit", unit, CALENDAR_UNITS), zone: onlyZone(options) }));
}

export abstract class DateMethods<Value, Names extends string> extends TextMethods<Value, Names> {
  /** The year. */
  year(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("year", options);
  }
  /** The quarter of the year, from 1 to 4. */
  quarter(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("quarter", options);
  }
  /** The month, from 1 to 12. */
  month(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("month", options);
  }
  /** The ISO 8601 week, from 1 to 53. It belongs to `weekYear`. */
  week(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("week", options);
  }
  /** The year that the ISO 8601 week belongs to. */
  weekYear(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("weekYear", options);
  }
  /** The day of the week, from 1 for Monday to 7. */
  weekday(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("weekday", options);
  }
  /** The day of the year, from 1 to 366. */
  dayOfYear(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("dayOfYear", options);
  }
  /** The day of the month, from 1 to 31. */
  day(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("day", options);
  }
  /** The hour, from 0 to 23. */
  hour(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("hour", options);
  }
  /** The minute, from 0 to 59. */
  minute(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("minute", options);
  }
  /** The whole second, from 0 to 59. */
  second(options?: ZoneOption): Gives<number, Value, Names> {
    return this.part("second", options);
  }
  /** The start of the year, week, day or other unit that holds the date. Weeks start on Monday. */
  floorDate(unit: CalendarUnit, options: FloorOptions = {}): Gives<Date, Value, Names> {
    const size = at("floorDate", () => {
      checkOptions(options, ["step", "zone"]);
      return wholeNumber("step", options.step ?? 1, 1);
    });
    const inZone = { zone: options.zone };
    const start: Expr<never, Names> = this.scalar("floorDate", [], step("floorDate", unit, inZone));
    if (size === 1) return start;
    if (unit === "week")
      throw badInput("floorDate: weeks fit in no larger unit, so they take no step. Use days.");
    if (unit === "year" || unit === "quarter" || unit === "month" || unit === "day") {
      const past = this.part(unit, inZone)
        .sub(unit === "year" ? 0 : 1)
        .mod(size);
      return start.addTime(past.neg(), unit, inZone) as never;
    }
    const [within, length] = CLOCK[unit];
    return this.sub(this.sub(this.floorDate(within, inZone)).mod(size * length)) as never;
  }
  /** The date a whole number of units later. Days and more keep the time that the zone's clocks show. */
  addTime<O extends Expression | number>(
    amount: O,
    unit: CalendarUnit,
    options?: ZoneOption,
  ): Gives<Date, Value, Names, O> {
    return this.scalar("addTime", [amount], step("addTime", unit, options));
  }

  private part<V>(part: DatePart, options?: ZoneOption): Expr<V, Names> {
    return this.scalar("datePart", [], { part, zone: at(part, () => onlyZone(options)) });
  }
}
