import type { Shape } from "../core/geometry/shape.js";
import { writeWkt } from "../core/geometry/wkt-writer.js";
import type { Verdict } from "./law.js";

const LONGEST_QUOTED = 240;

export function isShape(answer: unknown): answer is Shape {
  return typeof answer === "object" && answer !== null && "dimensions" in answer;
}

/** An answer as text, in full, so that equal text means an equal answer. */
export function show(answer: unknown): string {
  if (isShape(answer)) return writeWkt(answer);
  if (Array.isArray(answer) || answer instanceof Float64Array) return `[${[...answer].map(show).join(", ")}]`;
  return typeof answer === "object" ? JSON.stringify(answer) : String(answer);
}

/** The verdict on an answer that is wrong. */
export function gave(actual: unknown, ...expected: [unknown?]): string {
  const [found, wanted] = [actual, ...expected].map((answer) => {
    const text = show(answer);
    return text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text;
  });
  return wanted === undefined ? `it gave ${found}.` : `it gave ${found}, not ${wanted}.`;
}

/** The verdict on an answer that must be exactly as expected, unless it was declined. */
export function exactly(actual: unknown, expected: unknown): Verdict {
  if (actual === undefined) return undefined;
  return show(actual) === show(expected) ? null : gave(actual, expected);
}

/** Each number, text and boolean that an object holds, by its path. */
export function fieldsOf(value: unknown, name: string): Map<string, string> {
  const fields = new Map<string, string>();
  const queue: [string, unknown][] = [[name, value]];
  const met = new Set<unknown>();
  for (const [path, held] of queue) {
    if (held === null || held === undefined || typeof held === "function" || met.has(held)) continue;
    if (typeof held !== "object") fields.set(path, String(held));
    else {
      met.add(held);
      if (Array.isArray(held)) fields.set(`${path}.length`, String(held.length));
      for (const [key, inner] of Object.entries(held)) queue.push([`${path}.${key}`, inner]);
    }
  }
  return fields;
}
