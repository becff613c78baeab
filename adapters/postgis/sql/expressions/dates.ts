import { keyword, raise, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { converted, settledDouble, text } from "../value.js";
import type { Value } from "../value.js";
import type { ScalarFunction } from "./context.js";

/** The fields of `extract` whose names are not ours. */
const FIELDS: Record<string, string> = { weekYear: "isoyear", weekday: "isodow", dayOfYear: "doy" };

const ELAPSED = ["hour", "minute", "second", "millisecond"];

const date = (value: Value): Sql => converted(value, { type: "date" });

function wholeAmount(amount: Value, unit: string): Sql {
  if (amount.whole || Number.isInteger(amount.constant)) return settledDouble(amount);
  return sharing([settledDouble(amount)], (x) => {
    const refusal = raise(
      "bad-input",
      `addTime needs a whole number of ${unit}s, not `,
      x,
      ". Use a smaller unit.",
      "float8",
    );
    return sql`CASE WHEN ${x} = floor(${x}) THEN ${x} ELSE ${refusal} END`;
  });
}

// Core has checked each part and unit against its list.
export const DATE_FUNCTIONS: Record<string, ScalarFunction> = {
  datePart([a], { options }) {
    const part = options.part as string;
    const field = sql`extract(${keyword(FIELDS[part] ?? part)} FROM ${date(a)} AT TIME ZONE ${text(options.zone)})`;
    return { sql: sql`floor(${field})::int`, whole: true };
  },
  floorDate: ([a], { options }) => sql`date_trunc(${text(options.unit)}, ${date(a)}, ${text(options.zone)})`,
  addTime([a, amount], { options }) {
    const [unit, zone] = [options.unit as string, text(options.zone)];
    const span = sql`${wholeAmount(amount, unit)} * ${keyword(`interval '${unit === "quarter" ? "3 month" : `1 ${unit}`}'`)}`;
    return ELAPSED.includes(unit)
      ? sql`${date(a)} + ${span}`
      : sql`(${date(a)} AT TIME ZONE ${zone} + ${span}) AT TIME ZONE ${zone}`;
  },
};
