/** Whether a date such as 01/02/2024 starts with its day or its month. */
export type DateOrder = "dmy" | "mdy";

const TIME = String.raw`(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,3})0*)?)? ?([AP]M)? ?(?:Z|UTC|([+-])(\d\d)(?::?([0-5]\d))?)?)?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})([-/])(\d\d?)\2(\d\d?)${TIME}$`, "i");
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([-/.])(\d\d?)\2(\d{4})${TIME}$`, "i");
const DAY_THEN_NAME = /^(?<day>\d\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\d{4})(?<time>(?: .*)?)$/i;
const NAME_THEN_DAY = /^(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})(?<time>(?: .*)?)$/i;
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

/**
 * Reads a date with a four-digit year, and perhaps a time. One with no zone is in UTC, and one that ends in
 * its year needs an `order`. A time finer than a millisecond does not fit a Date, and gives `undefined`.
 */
export function parseDate(cell: string, order?: DateOrder): Date | undefined {
  const yearFirst = YEAR_FIRST.exec(cell) ?? YEAR_FIRST.exec(withMonthNumber(cell));
  const match = yearFirst ?? (order === undefined ? null : YEAR_LAST.exec(cell));
  if (match === null) return undefined;
  const [a, b, c] = [Number(match[1]), Number(match[3]), Number(match[4])];
  const [year, month, day] = yearFirst !== null ? [a, b, c] : order === "dmy" ? [c, b, a] : [c, a, b];
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return match[5] === undefined ? date : withTime(date, match.slice(5));
}

/** Respells 2 Jan 2024, 02-Jan-2024 or January 2, 2024 as 2024-1-2. Other text comes back as it is. */
function withMonthNumber(cell: string): string {
  const { day, month, year, time } = (DAY_THEN_NAME.exec(cell) ?? NAME_THEN_DAY.exec(cell))?.groups ?? {};
  if (month === undefined) return cell;
  return `${year}-${MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1}-${day}${time}`;
}

function withTime(date: Date, parts: readonly (string | undefined)[]): Date | undefined {
  const [hours, minutes, seconds = "0", fraction = "", half, sign, zoneHours = "0", zoneMinutes = "0"] =
    parts;
  let hour = Number(hours);
  if (hour > (half === undefined ? 23 : 12) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  if (half !== undefined) hour = (hour % 12) + (half.toUpperCase() === "PM" ? 12 : 0);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  date.setUTCHours(hour, Number(minutes) - zone, Number(seconds), Number(fraction.padEnd(3, "0")));
  return date;
}
