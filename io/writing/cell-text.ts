import type { Draft } from "./draft.js";

const DAY_MS = 86_400_000;
const FLUSH_CHARACTERS = 1 << 18;

/** Written in full, a number past 2^53 would be read back as a 64-bit integer. */
export function numberText(value: number): string {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

/** Spells dates in ISO 8601, with no time if all are at midnight UTC. */
export function dateTexts(times: Float64Array): (row: number) => string {
  const days = times.every((time) => Number.isNaN(time) || time % DAY_MS === 0);
  return (row) => {
    const text = new Date(times[row]).toISOString();
    return days ? text.slice(0, text.indexOf("T")) : text;
  };
}

/** Writes the text of each row, a moderate piece at a time. */
export async function writeRows(file: Draft, length: number, textAt: (row: number) => string): Promise<void> {
  for (let row = 0; row < length;) {
    let text = "";
    while (row < length && text.length < FLUSH_CHARACTERS) text += textAt(row++);
    await file.write(text);
  }
}

/** Whether what `toISOString` gave is a midnight, in a year of four digits. */
export function isPlainDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\dT00:00:00\.000Z$/.test(text);
}
