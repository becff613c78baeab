// The answers are those of dplyr 1.0.10 and tidyr 1.3.0, one line a seed. record.ts writes them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { randomPipeline } from "./pipeline.js";
import { STEPS } from "./steps.js";

const answers = readFileSync(new URL("answers.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n");

test("random pipelines give what dplyr and tidyr give", () => {
  const tried = new Set();
  for (const [i, line] of answers.entries()) {
    const { code, steps, answer } = randomPipeline(i + 1);
    expect(answer, code).toEqual(JSON.parse(line));
    for (const step of steps) tried.add(step);
  }
  expect([...tried].sort()).toEqual(Object.keys(STEPS).sort());
});
