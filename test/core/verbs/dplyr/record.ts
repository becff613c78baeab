// Runs random pipelines in R, prints those where we differ, and records R's answers to the first of them.
// Usage: npx tsx test/core/verbs/dplyr/record.ts [COUNT]. It needs Rscript with dplyr, tidyr and jsonlite.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { randomPipeline } from "./pipeline.js";

const RECORDED = 150;
const RUNNER = `
suppressMessages({ library(dplyr); library(tidyr); library(jsonlite) })
input <- file("stdin")
for (code in readLines(input)) {
  answer <- tryCatch({
    result <- suppressWarnings(suppressMessages(eval(parse(text = code))))
    list(names = names(result), groups = group_vars(result), columns = unname(lapply(result, unclass)))
  }, error = function(e) list(error = conditionMessage(e)))
  cat(toJSON(answer, na = "null", digits = NA), "\\n", sep = "")
}`;

const count = Math.max(RECORDED, Number(process.argv[2] ?? 0));
const pipelines = Array.from({ length: count }, (_, i) => randomPipeline(i + 1));
const answers = execFileSync("Rscript", ["-e", RUNNER], {
  input: pipelines.map(({ code }) => `${code}\n`).join(""),
  // Text sorts by code point in this locale.
  env: { ...process.env, LC_ALL: "C" },
  encoding: "utf8",
  maxBuffer: Infinity,
})
  .replace(/-0(?=[,\]])/g, "0")
  .trim()
  .split("\n");

const differing = [...pipelines.entries()].filter(
  ([i, { answer }]) => !isDeepStrictEqual(answer, JSON.parse(answers[i])),
);
for (const [i, { code, answer }] of differing)
  console.log(`seed ${i + 1}: ${code}\n  R:    ${answers[i]}\n  ours: ${JSON.stringify(answer)}`);
console.log(`${differing.length} of ${count} pipelines differ.`);
writeFileSync(new URL("answers.jsonl", import.meta.url), `${answers.slice(0, RECORDED).join("\n")}\n`);
process.exitCode = differing.length > 0 ? 1 : 0;
