import { call, chain, integer, sharing, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { text } from "../value.js";
import { asText, trimmed } from "./casts.js";
import type { ScalarFunction } from "./context.js";

/** PostgreSQL's text functions take 32-bit positions, and its text is shorter than this. */
const position = (given: number): Sql => integer(Math.max(-(2 ** 30), Math.min(2 ** 30, given)));

/** ICU's root locale has JavaScript's rules, whatever the database's own locale. */
const recased =
  (name: string): ScalarFunction =>
  ([a]) =>
    sql`${call(name, sql`${a.sql} COLLATE "und-x-icu"`)} COLLATE "C"`;

const padded =
  (name: string): ScalarFunction =>
  ([a], { options }) =>
    sharing([a.sql], (x) =>
      call(name, x, sql`greatest(${integer(options.width as number)}, length(${x}))`, text(options.fill)),
    );

export const TEXT_FUNCTIONS: Record<string, ScalarFunction> = {
  textLength: ([a]) => ({ sql: call("length", a.sql), whole: true }),
  toLowerCase: recased("lower"),
  toUpperCase: recased("upper"),
  trim: ([a]) => trimmed(a.sql),
  startsWith: ([a, b]) => call("starts_with", a.sql, b.sql),
  endsWith: ([a, b]) => sql`starts_with(reverse(${a.sql}), reverse(${b.sql}))`,
  includes: ([a, b]) => sql`strpos(${a.sql}, ${b.sql}) > 0`,
  concat: (args) => chain("||", args.map(asText)),
  replaceAll: ([a], { options }) => call("replace", a.sql, text(options.search), text(options.replacement)),
  padStart: padded("lpad"),
  padEnd: padded("rpad"),
  slice([a], { options }) {
    const { start, end } = options as { start: number; end: number | null };
    const head = (x: Sql): Sql => (end === null ? x : call("left", x, position(end)));
    if (start >= 0) return call("substr", head(a.sql), position(start + 1));
    return sharing([a.sql], (x) => sql`substr(${head(x)}, length(${x}) + ${position(start + 1)})`);
  },
  splitPart: ([a], { options }) =>
    sharing([a.sql], (x) => {
      const place = options.position as number;
      // Empty text has one piece in memory, and none in PostgreSQL.
      const pieces = sql`CASE ${x} WHEN '' THEN ARRAY[''] ELSE string_to_array(${x}, ${text(options.separator)}) END`;
      const index = place >= 0 ? position(place + 1) : sql`cardinality(${pieces}) + ${position(place + 1)}`;
      return sql`(${pieces})[${index}]`;
    }),
};
