import { badInput } from "../../errors.js";
import type { ColumnType } from "../../table/column.js";
import { castColumn } from "./casts.js";
import { mapCells } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

/** `compute` is given the node's options, and then the text of each argument. */
function ofText<Settings>(
  name: string,
  gives: ColumnType,
  compute: (settings: Settings, ...texts: string[]) => unknown,
): ScalarFunction {
  return (length, args, options) => {
    const wrong = args.find(({ type }) => type !== "text" && type !== "null");
    if (wrong) {
      const fix =
        wrong.type === "nested"
          ? "For a regular expression or a list, use a closure."
          : 'Convert them first, with cast("text").';
      throw badInput(`${name} needs text, and was given ${wrong.type} values. ${fix}`);
    }
    return mapCells(gives, length, args, (...texts: string[]) => compute(options as Settings, ...texts));
  };
}

interface Padding {
  readonly width: number;
  readonly fill: string;
}

function padding({ width, fill }: Padding, text: string): string {
  const points = [...fill];
  return Array.from({ length: width - [...text].length }, (_, i) => points[i % points.length]).join("");
}

export const TEXT: Record<string, ScalarFunction> = {
  textLength: ofText("length", "number", (_, text) => [...text].length),
  toLowerCase: ofText("toLowerCase", "text", (_, text) => text.toLowerCase()),
  toUpperCase: ofText("toUpperCase", "text", (_, text) => text.toUpperCase()),
  trim: ofText("trim", "text", (_, text) => text.trim()),
  startsWith: ofText("startsWith", "boolean", (_, text, part) => text.startsWith(part)),
  endsWith: ofText("endsWith", "boolean", (_, text, part) => text.endsWith(part)),
  includes: ofText("includes", "boolean", (_, text, part) => text.includes(part)),
  slice: ofText<{ start: number; end: number | null }>("slice", "text", ({ start, end }, text) =>
    [...text].slice(start, end ?? undefined).join(""),
  ),
  replaceAll: ofText<{ search: string; replacement: string }>(
    "replaceAll",
    "text",
    ({ search, replacement }, text) => text.split(search).join(replacement),
  ),
  splitPart: ofText<{ separator: string; position: number }>(
    "splitPart",
    "text",
    ({ separator, position }, text) => text.split(separator).at(position),
  ),
  padStart: ofText<Padding>("padStart", "text", (settings, text) => padding(settings, text) + text),
  padEnd: ofText<Padding>("padEnd", "text", (settings, text) => text + padding(settings, text)),
  concat: (length, args) =>
    mapCells(
      "text",
      length,
      args.map((column) => castColumn(column, "text")),
      (...texts: string[]) => texts.join(""),
    ),
};
