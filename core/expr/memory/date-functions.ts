import { badInput } from "../../errors.js";
import { Calendar } from "../../table/calendar.js";
import type { CalendarUnit, DatePart } from "../../table/calendar.js";
import { NumberColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { dateColumn, dateOutOfRange, numbersOf, rowMask } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

function instantsOf(column: Column, user: string): Float64Array {
  if (column.type === "date" || column.type === "null") return numbersOf(column, user, true);
  throw badInput(
    `${user} needs dates, and was given ${column.type} values. Convert them first, with cast("date").`,
  );
}

export const DATES: Record<string, ScalarFunction> = {
  datePart(_length, [column], options) {
    const [calendar, part] = [new Calendar(options.zone as string), options.part as DatePart];
    return NumberColumn.of(instantsOf(column, part).map((instant) => calendar.part(instant, part)));
  },
  floorDate(_length, [column], options) {
    const [calendar, unit] = [new Calendar(options.zone as string), options.unit as CalendarUnit];
    return dateColumn(
      instantsOf(column, "floorDate").map((instant) => calendar.floor(instant, unit)),
      "floorDate",
    );
  },
  addTime(length, [dates, steps], options) {
    const [calendar, unit] = [new Calendar(options.zone as string), options.unit as CalendarUnit];
    const [instants, amounts] = [instantsOf(dates, "addTime"), numbersOf(steps, "addTime")];
    const [p, q] = [rowMask(dates), rowMask(steps)];
    const results = new Float64Array(length).map((_, row) => {
      const [instant, amount] = [instants[row & p], amounts[row & q]];
      if (Number.isNaN(instant) || Number.isNaN(amount)) return NaN;
      if (!Number.isInteger(amount))
        throw badInput(`addTime needs a whole number of ${unit}s, not ${amount}. Use a smaller unit.`);
      const later = calendar.add(instant, amount, unit);
      if (Number.isNaN(later)) throw dateOutOfRange("addTime");
      return later;
    });
    return dateColumn(results, "addTime");
  },
};
