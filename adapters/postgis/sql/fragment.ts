import { sql as raw } from "kysely";
import type { RawBuilder } from "kysely";

/** A piece of SQL. Users' names and values enter one only by `identifier` and `bound`. */
export interface Sql {
  readonly builder: RawBuilder<unknown>;
  /** About how many characters it has. */
  readonly size: number;
  /** Whether it needs brackets to be an operand. */
  readonly loose: boolean;
  /** Whether it calls a window function. */
  readonly windowed: boolean;
  /** Whether it calls an aggregate of the groups of its SELECT. */
  readonly aggregated?: boolean;
}

/** What comes before and after a place where an expression needs no brackets. */
const OPENS = /(?:[(,[]|\b(?:CASE|WHEN|THEN|ELSE|WHERE|BY|SELECT|FROM|ON|HAVING|JOIN|LATERAL))\s*$/;
const CLOSES = /^(?:[),\]\n]|$| (?:WHEN|THEN|ELSE|END|AS|FROM|WHERE|ON|ORDER|LIMIT|OFFSET|GROUP)\b)/;

function isLoose(skeleton: string): boolean {
  let outer = skeleton;
  for (let last = ""; outer !== last;)
    [last, outer] = [outer, outer.replace(/\([^()]*\)|CASE(?:(?!CASE).)*?END/gs, "")];
  return /^-|\s/.test(outer);
}

function assemble(texts: readonly string[], parts: readonly Sql[], loose: boolean): Sql {
  return {
    builder: raw(texts as unknown as TemplateStringsArray, ...parts.map(({ builder }) => builder)),
    size: parts.reduce((total, { size }) => total + size, texts.join("").length),
    loose,
    windowed: parts.some(({ windowed }) => windowed) || texts.some((text) => text.includes(" OVER ")),
    aggregated: parts.some(({ aggregated }) => aggregated),
  };
}

/** An expression. A part gets brackets where an operator beside it could bind more tightly. */
export function sql(texts: TemplateStringsArray, ...parts: readonly Sql[]): Sql {
  const safe = parts.map((part, i) =>
    part.loose && !(OPENS.test(texts[i]) && CLOSES.test(texts[i + 1])) ? bracketed(part) : part,
  );
  return assemble(texts, safe, isLoose(texts.join("x")));
}

/** A statement or a part of one, in which nothing is given brackets. */
export function clause(texts: TemplateStringsArray, ...parts: readonly Sql[]): Sql {
  return assemble(texts, parts, false);
}

export const bracketed = (part: Sql): Sql => clause`(${part})`;

export const aggregate = (called: Sql): Sql => ({ ...called, aggregated: true });

/** Our own SQL, and never a user's text. */
export function keyword(text: string): Sql {
  return assemble([text], [], false);
}

export function list(parts: readonly Sql[], separator = ", "): Sql {
  const texts = parts.length === 0 ? [""] : ["", ...parts.slice(1).map(() => separator), ""];
  return assemble(texts, parts, false);
}

/** Operands with an operator between them. */
export function chain(operator: string, parts: readonly Sql[]): Sql {
  if (parts.length === 1) return parts[0];
  const operands = parts.map((part) => (part.loose ? bracketed(part) : part));
  return { ...list(operands, ` ${operator} `), loose: true };
}

export function call(name: string, ...args: readonly Sql[]): Sql {
  return clause`${keyword(name)}(${list(args)})`;
}

/** A quoted name, or several joined by dots. */
export function identifier(...names: readonly string[]): Sql {
  return { builder: raw.id(...names), size: 10, loose: false, windowed: false };
}

/** A parameter: PostgreSQL's text for a value of `type`, or an array of such texts. */
export function bound(text: string | readonly (string | null)[], type: string): Sql {
  return { builder: raw`${raw.val(text)}::${raw.raw(type)}`, size: 10, loose: false, windowed: false };
}

export const number = (value: number): Sql => bound(Object.is(value, -0) ? "-0" : String(value), "float8");

/** A whole number that core has checked, such as a count of rows. */
export function integer(value: number): Sql {
  return { ...keyword(BigInt(value).toString()), loose: value < 0 };
}

/** Past this size an expression is worth a name. */
export const LARGE = 120;

/** How many calls of `sharing` are under way, so that an inner subquery never hides an outer one. */
let sharingDepth = 0;

/**
 * Lets `use` repeat some operands. Large ones are computed once, in a subquery, so that nested expressions do
 * not grow exponentially. A window or an aggregate cannot move into one.
 */
export function sharing(operands: readonly Sql[], use: (...operands: Sql[]) => Sql): Sql {
  const isPinned = ({ windowed, aggregated }: Sql): boolean => windowed || aggregated === true;
  if (operands.every(({ size }) => size <= LARGE) || operands.some(isPinned)) return use(...operands);
  const alias = `shared${++sharingDepth}`;
  const named = operands.flatMap((part, i) =>
    part.size > LARGE ? clause`${part} AS ${keyword(`v${i}`)}` : [],
  );
  try {
    const body = use(...operands.map((part, i) => (part.size > LARGE ? keyword(`${alias}.v${i}`) : part)));
    if (isPinned(body)) return use(...operands);
    return clause`(SELECT ${body} FROM (SELECT ${list(named)} OFFSET 0) AS ${keyword(alias)})`;
  } finally {
    sharingDepth--;
  }
}

/** Starts the message of an error that a query raises about a row. The code and the text follow. */
export const RAISED = "geoframe raised ";

/**
 * Fails the query when it is reached. Plain SQL has no RAISE, so this casts the message to a number. `detail`
 * must depend on the row, or the planner would work it out, and fail, beforehand.
 */
export function raise(code: string, before: string, detail: Sql, after: string, type: string): Sql {
  const [start, end] = [`${RAISED}${code}: ${before}`, after].map((text) =>
    keyword(`'${text.replaceAll("'", "''")}'`),
  );
  return sql`(${start} || ${detail} || ${end})::int::text::${keyword(type)}`;
}
