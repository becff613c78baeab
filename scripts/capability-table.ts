// Writes the table of capabilities into the manual. With --check, it only says whether the table is current.
import { readFileSync, writeFileSync } from "node:fs";
import { backends, capabilities } from "geoframe";
import type { MemberName } from "geoframe";
import "geoframe/jsts";
import "geoframe/s2";
import "geoframe/turf";
import "geoframe/wkx";
import { format } from "prettier";

const page = new URL("../docs/backends.md", import.meta.url);
const names = backends().sort();
const columns = names.map(capabilities);
const members = Object.keys(columns[0]) as MemberName[];
const rows = [
  ["Member", ...names],
  ["-", ...names.map(() => "-")],
  ...members.map((member) => [`\`${member}\``, ...columns.map((column) => column[member])]),
];
const table = await format(rows.map((row) => `| ${row.join(" | ")} |`).join("\n"), { parser: "markdown" });
const before = readFileSync(page, "utf8");
const after = before.replace(/(?<=<!-- capabilities -->)[^]*(?=<!-- \/capabilities -->)/, `\n\n${table}\n`);

if (!process.argv.includes("--check")) writeFileSync(page, after);
else if (after !== before) throw new Error("docs/backends.md is out of date. Run: npm run docs:capabilities");
