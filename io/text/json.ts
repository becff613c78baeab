import { badInput } from "../../core/errors.js";
import { lineAt } from "./decode.js";

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?`;
const LONG_INTEGER = /[:,[]\s*-?\d{16,20}\s*[,}\]]/;
const STRING_OR_LONG_INTEGER = new RegExp(
  String.raw`${STRING}|(?<=[:,[\s])-?[1-9]\d{15,19}(?=\s*[,}\]])`,
  "gs",
);

/** Parses JSON. An integer of up to 20 digits that a number would round becomes a bigint. */
export function parseJson(text: string, firstLine = 1): unknown {
  if (!LONG_INTEGER.test(text)) return parseLocated(text, firstLine);
  // JSON.parse hides the digits, so they pass through it as strings with a mark that no file can foresee.
  const mark = `bigint${Math.random()}:`;
  const marked = text.replace(STRING_OR_LONG_INTEGER, (token) =>
    token[0] === '"' || Number.isSafeInteger(Number(token)) ? token : `"${mark}${token}"`,
  );
  const root = parseLocated(marked, firstLine);
  const pending = [root as Record<string, unknown>];
  for (let holder = pending.pop(); holder !== undefined; holder = pending.pop()) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const value = holder[key];
      if (typeof value === "string" && value.startsWith(mark)) holder[key] = BigInt(value.slice(mark.length));
      else if (typeof value === "object" && value !== null) pending.push(value as Record<string, unknown>);
    }
  }
  return root;
}

/** The keys of every object that is the value of `member`, in the order of the text, which must be valid JSON. */
export function* keysInside(text: string, member: string): Generator<string> {
  const open: boolean[] = [];
  let key = "";
  for (const [token, name, colon] of text.matchAll(new RegExp(String.raw`(${STRING})(\s*:)?|[{}]`, "gs"))) {
    if (token === "{") open.push(key === member && !open.includes(true));
    else if (token === "}") open.pop();
    key = colon === undefined ? "" : (JSON.parse(name) as string);
    if (colon !== undefined && open.at(-1)) yield key;
  }
}

function parseLocated(text: string, firstLine: number): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = faultPosition(text, (error as Error).message);
    const problem =
      position >= text.trimEnd().length
        ? "the JSON stops before its end. The file is cut short, so get a new copy."
        : `the JSON is not valid at ${JSON.stringify(text.slice(position, position + 20))}. Mend it there or just before.`;
    throw badInput(`line ${firstLine - 1 + lineAt(text, position)}: ${problem}`, { cause: error });
  }
}

/** Engines give no position for some faults. Those are a stray word or comma, or the end of the text. */
function faultPosition(text: string, message: string): number {
  const given = /at position (\d+)/.exec(message);
  if (given !== null) return Number(given[1]);
  const tokens = new RegExp(
    String.raw`${STRING}|true|false|null|\d[\d.eE+-]*|([,:[]\s*[,}]|[,:]\s*\]|[^ \t\r\n,:[\]{}-])`,
    "gs",
  );
  for (const token of text.matchAll(tokens)) if (token[1] !== undefined) return token.index;
  return text.length;
}
