import { quote } from "./errors.js";

const MOST_LISTED = 12;
const LONGEST_COMPARED = 64;
const SHORTEST_ABBREVIATION = 3;

/** The end of a message about an unknown name: the nearest known one, or else a list of them. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...known];
  if (names.length === 0) return "There are none.";
  const wanted = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | null = null;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of names) {
    const distance = editDistance(wanted, candidate.slice(0, LONGEST_COMPARED).toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  nearest ??= abbreviated(wanted, names);
  if (nearest !== null) return `Did you mean ${quote(nearest)}?`;
  const rest = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
  return `Choose from ${names.slice(0, MOST_LISTED).map(quote).join(", ")}${rest}.`;
}

/** The one name that `wanted` is the start of, as "sep" is of "separator". */
function abbreviated(wanted: string, names: readonly string[]): string | null {
  const longer = names.filter((name) => name.toLowerCase().startsWith(wanted));
  return wanted.length >= SHORTEST_ABBREVIATION && longer.length === 1 ? longer[0] : null;
}

/** Insertions, deletions, replacements and swaps of neighbours each count one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], older[j - 2] + 1);
      }
    }
    [older, above] = [above, row];
  }
  return above[b.length];
}
