import { printable, textWidth } from "../core/frame/print-cell.js";

/** Text from a file could otherwise hold a terminal's own commands. */
const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

export function printProblem(kind: "error" | "warning", message: string): void {
  console.error(`${kind}: ${printableLines(message)}`);
}

/** Prints the result of a command that was given --json. */
export function printJson(value: unknown): void {
  console.log(printableLines(JSON.stringify(value, null, 2)));
}

/** Prints rows of text in aligned columns. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => textWidth(row[column]))));
  const lines = rows.map((row) =>
    row.map((cell, column) => cell + " ".repeat(widths[column] - textWidth(cell))).join("  "),
  );
  console.log(lines.map((line) => line.trimEnd()).join("\n"));
}
