import { expect, test } from "vitest";
import { Calendar } from "../../../core/table/calendar.js";

const at = Date.parse;
const NEW_YORK = "America/New_York";

// Expected values: PostgreSQL 15's date_trunc, extract and interval arithmetic, with the session in the zone.

test.each([
  ["UTC", "1969-12-31T23:59:59.999Z", "second", "1969-12-31T23:59:59Z"],
  ["UTC", "0050-08-15T12:00Z", "quarter", "0050-07-01T00:00Z"],
  ["UTC", "2021-01-03T23:00Z", "week", "2020-12-28T00:00Z"],
  [NEW_YORK, "2024-03-10T20:00Z", "day", "2024-03-10T05:00Z"],
  [NEW_YORK, "2024-03-11T20:00Z", "day", "2024-03-11T04:00Z"],
  [NEW_YORK, "2024-11-03T05:30Z", "hour", "2024-11-03T05:00Z"],
  [NEW_YORK, "2024-11-03T06:30Z", "hour", "2024-11-03T06:00Z"],
  [NEW_YORK, "1880-06-01T12:00Z", "year", "1880-01-01T04:56:02Z"],
  ["America/Sao_Paulo", "2018-11-04T15:00Z", "day", "2018-11-04T03:00Z"],
  ["Asia/Kathmandu", "2024-01-01T00:00Z", "hour", "2023-12-31T23:15Z"],
])("in %s, %s is in the %s from %s", (zone, instant, unit, start) => {
  expect(new Calendar(zone).floor(at(instant), unit)).toBe(at(start));
});

test.each([
  ["UTC", "2024-01-31T10:00Z", 1, "month", "2024-02-29T10:00Z"],
  ["UTC", "2024-02-29T10:00Z", -1, "year", "2023-02-28T10:00Z"],
  [NEW_YORK, "2024-03-09T17:00Z", 1, "day", "2024-03-10T16:00Z"],
  [NEW_YORK, "2024-03-09T17:00Z", 24, "hour", "2024-03-10T17:00Z"],
  [NEW_YORK, "2024-03-09T07:30Z", 1, "day", "2024-03-10T07:30Z"],
  [NEW_YORK, "2024-11-02T05:30Z", 1, "day", "2024-11-03T06:30Z"],
])("in %s, %s plus %i %s is %s", (zone, from, amount, unit, to) => {
  const calendar = new Calendar(zone);
  expect(calendar.add(at(from), amount, unit)).toBe(at(to));
  expect(calendar.between(at(from), at(to), unit)).toBe(amount);
});

test("parts change at the very millisecond that the clocks do", () => {
  const change = at("2024-03-10T07:00Z");
  expect([change - 1, change, NaN].map((instant) => new Calendar(NEW_YORK).part(instant, "hour"))).toEqual([
    1,
    3,
    NaN,
  ]);
});

test.each(["Mars/Olympus", "CET", "+02:00", "", null])("the zone %j is refused", (zone) => {
  expect(() => new Calendar(zone)).toThrow('a name such as "Europe/Paris"');
});
