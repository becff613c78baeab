import { literalCell } from "../cells/sheet.js";
import { numberText } from "../writing/cell-text.js";

const DAY_MS = 86_400_000;
/** The serial numbers of 1 January 1970. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
const LAST_SERIAL = 2_958_465;
/** Excel counts a 29 February 1900 that never was. */
const FALSE_LEAP_DAY = 60;

type Kind = "number" | "date" | "time" | "code";

/** ECMA-376, part 1, 18.8.30. Those from 27 on are East Asian. */
function builtInKind(id: number): Kind {
  if ([18, 19, 20, 21, 32, 33, 45, 46, 47].includes(id)) return "time";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "date" : "number";
}

function kindOf(format: string | number): Kind {
  if (typeof format === "number") return builtInKind(format);
  if (/^00+$/.test(format)) return "code";
  // Quoted or escaped text, colours and locales may hold any letter.
  const symbols = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|General|AM\/PM/gi, "");
  if (/[yd]|mmm/i.test(symbols)) return "date";
  return /[hs]/i.test(symbols) ? "time" : /m/i.test(symbols) ? "date" : "number";
}

/** Spells a number as its format means it: a date, a time or duration, a code with leading zeros, or itself. */
export function numberSpelling(format: string | number, from1904: boolean): (value: number) => string {
  const kind = kindOf(format);
  return (value) => {
    if (kind === "code" && Number.isSafeInteger(value) && value >= 0)
      return literalCell(String(value).padStart(String(format).length, "0"));
    if (kind === "number" || kind === "code" || value < 0 || value > LAST_SERIAL) return exact(value);
    if (kind === "time") return literalCell(duration(Math.round(value * DAY_MS)));
    const days = from1904 ? value - EPOCH_1904 : value - EPOCH_1900 + (value < FALSE_LEAP_DAY ? 1 : 0);
    return new Date(Math.round(days * DAY_MS)).toISOString();
  };
}

/** With one more zero, 1.234 cannot be taken for thousands because text elsewhere has decimal commas. */
function exact(value: number): string {
  return numberText(value).replace(/^-?\d+\.\d{3}$/, "$&0");
}

function duration(milliseconds: number): string {
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0");
  return hours + new Date(milliseconds).toISOString().slice(13, milliseconds % 1000 === 0 ? 19 : 23);
}
