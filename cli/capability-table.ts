import type { Capabilities, MemberName } from "geoframe/core";
import { printTable } from "./output.js";

/** Prints a row for each member, and a column for each of the named backends. */
export function printCapabilities(byBackend: Readonly<Record<string, Capabilities>>): void {
  const columns = Object.values(byBackend);
  const members = Object.keys(columns[0]) as MemberName[];
  printTable([
    ["member", ...Object.keys(byBackend)],
    ...members.map((member) => [member, ...columns.map((column) => column[member])]),
  ]);
}
