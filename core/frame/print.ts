import { checkOptions, finiteNumber } from "../options.js";
import type { Column } from "../table/column.js";
import { groupsOf } from "../table/primitives.js";
import { viewOf } from "../table/role.js";
import type { Table } from "../table/table.js";
import { formatCell, printable, textWidth, truncate } from "./print-cell.js";

export interface PrintOptions {
  /** How many rows to show. The default is 10. */
  readonly rows?: number;
  /** The width to fit. The default is the terminal's, or 100. */
  readonly width?: number;
}

const GAP = "  ";
const WIDEST_CELL = 32;
const WIDEST_GEOMETRY = 72;
const NARROWEST_GEOMETRY = 20;

interface Printed {
  readonly name: string;
  readonly type: string;
  readonly lines: readonly string[];
  width: number;
}

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function printTable(table: Table, options: PrintOptions): string {
  checkOptions(options, ["rows", "width"]);
  const width = finiteNumber("width", options.width ?? (globalThis.process?.stdout?.columns || 100), 1);
  const shown = Math.floor(finiteNumber("rows", Math.min(table.length, options.rows ?? 10), 0));
  const positions = ["", "", ...Array.from({ length: shown }, (_, row) => String(row))];
  const margin = Math.max(1, positions[positions.length - 1].length);
  const all = [...table.columns].map(([name, column]) => printColumn(name, column, shown));
  const fitted = fit(all, width - margin);
  const body = positions.map((position, line) =>
    [position.padStart(margin), ...fitted.map((column) => align(column, line))].join(GAP).trimEnd(),
  );
  const hidden = all.filter((column) => !fitted.includes(column));
  const footer = [
    ...(table.length > shown ? [`… ${counted(table.length - shown, "more row")}`] : []),
    ...(hidden.length > 0
      ? [
          `… ${counted(hidden.length, "more column")}: ${hidden.map(({ name, type }) => `${name} <${type}>`).join(", ")}`,
        ]
      : []),
  ];
  const notes = (lines: readonly string[]): string[] => lines.flatMap((line) => wrap(printable(line), width));
  return [...notes(header(table)), ...(all.length > 0 ? body : []), ...notes(footer)].join("\n");
}

function header(table: Table): string[] {
  const { grouping, length, columns, roles } = table;
  const lines = [
    `Frame: ${counted(length, "row")} × ${counted(columns.size, "column")}`,
    ...roles.flatMap((binding) => binding.role.header?.(binding, viewOf(table)) ?? []),
  ];
  if (grouping === null) return lines;
  const keys = grouping.keys.join(", ");
  return [
    ...lines,
    grouping.rowwise ? `Groups: each row ${keys}`.trimEnd() : `Groups: ${keys} (${groupsOf(table).count})`,
  ];
}

function printColumn(name: string, column: Column, rows: number): Printed {
  const widest = column.type === "geometry" ? WIDEST_GEOMETRY : WIDEST_CELL;
  const cells = Array.from({ length: rows }, (_, row) => formatCell(column, row));
  const lines = [printable(name), `<${column.type}>`, ...cells].map((line) => truncate(line, widest));
  return {
    name,
    type: column.type,
    lines,
    width: lines.reduce((most, line) => Math.max(most, textWidth(line)), 0),
  };
}

/** The leading columns that fit, and the first geometry column, which takes whatever room is left. */
function fit(columns: readonly Printed[], room: number): Printed[] {
  const geometry = columns.find(({ type }) => type === "geometry");
  const reserved = geometry
    ? Math.min(geometry.width, NARROWEST_GEOMETRY, Math.max(1, room - GAP.length))
    : 0;
  const kept = new Set(geometry ? [geometry] : []);
  let left = room - (geometry ? reserved + GAP.length : 0);
  for (const column of columns) {
    if (column === geometry) continue;
    if (column.type === "geometry") column.width = Math.min(column.width, NARROWEST_GEOMETRY);
    if (column.width + GAP.length > left) break;
    left -= column.width + GAP.length;
    kept.add(column);
  }
  if (geometry) geometry.width = Math.min(geometry.width, reserved + Math.max(0, left));
  return columns.filter((column) => kept.has(column));
}

function align({ lines, type, width }: Printed, line: number): string {
  const text = truncate(lines[line], width);
  const padding = " ".repeat(Math.max(0, width - textWidth(text)));
  return type === "number" || type === "bigint" ? padding + text : text + padding;
}

function wrap(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const current = lines[lines.length - 1];
    if (current === "") lines[lines.length - 1] = word;
    else if (textWidth(`${current} ${word}`) <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`  ${word}`);
  }
  return lines.map((line) => truncate(line, width));
}
