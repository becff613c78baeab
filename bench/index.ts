// npm run bench -- [CASE...] [--rounds N] [--markdown FILE]
import { spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { markdownTable, MISSED_STATUS } from "./findings.js";
import type { Finding } from "./findings.js";
import { scratchFolder } from "./scratch.js";
import { setting } from "./setting.js";

/** The cases that the name `headline` stands for, in the order of the performance page. */
const HEADLINE = [
  "point-join",
  "awkward-joins",
  "shape-joins",
  "dissolve",
  "nearest-join",
  "table-verbs",
  "adapter-join",
  "import",
  "import",
  "scaling",
  "point-memory",
];

const folder = new URL("cases/", import.meta.url);
const known = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "5" }, markdown: { type: "string" } },
  allowPositionals: true,
});
const asked = positionals.flatMap((name) => (name === "headline" ? HEADLINE : name));

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined)
  refuse(`There is no benchmark "${unknown}". Choose from headline, ${known.join(", ")}.`);
if (!/^[1-9]\d*$/.test(values.rounds))
  refuse(`--rounds takes a whole number from 1, not "${values.rounds}".`);

const method =
  `${setting()}\nTimes are the median and range of ${values.rounds} rounds, or fewer for slow work, ` +
  "and the answers of each round agree.\nMemory is the furthest that the resident size rose in any round.";
console.log(method);

const log = join(scratchFolder(), "findings.jsonl");
writeFileSync(log, "");
// Each case has a process of its own, so that none inherits another's heap or compiled code.
for (const name of new Set(asked.length > 0 ? asked : [...HEADLINE, ...known])) {
  console.log(`\n# ${name}`);
  const file = fileURLToPath(new URL(`${name}.ts`, folder));
  const { status } = spawnSync(process.execPath, [...process.execArgv, "--expose-gc", file], {
    stdio: "inherit",
    env: { ...process.env, BENCH_ROUNDS: values.rounds, BENCH_FINDINGS: log },
  });
  if (status !== 0) process.exitCode = 1;
  if (status !== 0 && status !== MISSED_STATUS)
    appendFileSync(log, `${JSON.stringify({ job: name, result: "FAILED before its end" })}\n`);
}

if (values.markdown !== undefined) {
  const lines = readFileSync(log, "utf8").split("\n").filter(Boolean);
  writeFileSync(
    values.markdown,
    `${method}\n\n${markdownTable(lines.map((line): Finding => JSON.parse(line)))}`,
  );
}
