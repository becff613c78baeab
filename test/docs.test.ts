// Runs the manual against a fresh build. docs/development.md says how a page shows its results.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../scripts/entry-points.js";
import { useBuiltPackage } from "./support/built-package.js";
import { examplesOf, runExamples } from "./support/manual-page.js";
import { describeNeeding } from "./support/needs.js";

const newProject = useBuiltPackage();
const pages = readdirSync(join(root, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

for (const page of ["README.md", ...pages]) {
  const text = readFileSync(join(root, page), "utf8");
  const examples = examplesOf(text);
  const local = examples.filter((example) => example.need === undefined);

  if (local.length > 0) test.concurrent(`${page} runs`, () => runExamples(local, newProject()));
  if (local.length < examples.length) {
    const need = examples.some((example) => example.need === "shards") ? "shards" : "postgis";
    describeNeeding(need, `${page} with a database`, () => {
      test("runs", () => runExamples(examples, newProject()));
    });
  }

  test.concurrent(`${page} links to files that exist`, () => {
    const targets = [...text.matchAll(/\]\((?!\w+:)([\w./-]+)(?:#[\w-]*)?\)/g)].map((link) => link[1]);
    expect(targets.filter((target) => !existsSync(join(root, page, "..", target)))).toEqual([]);
  });
}

describe.concurrent("the page runner", () => {
  const run = (page: string) => runExamples(examplesOf(page), newProject());
  const block = (code: string, info = "ts") => `\`\`\`${info}\n${code}\n\`\`\`\n`;

  test("shares one scope, and allows an import twice", () =>
    run(
      block('import { join } from "node:path";\nconst a: string = join("a");') +
        block('import { join, sep } from "node:path";\njoin(a); // => "a"\nconsole.log(sep.length);') +
        block("1", "text output"),
    ));

  test.each([
    ["a wrong value", block("1 + 1; // => 3"), /2 !== 3/],
    ["a missing error", block("1 + 1; // throws bad-input"), /Missing expected rejection/],
    ["wrong output", block("console.log(2);") + block("3", "text output"), /block at line 1/],
    ["a result that it cannot check", block("const a = 2; // => 3"), /no top-level expression/],
  ])("fails on %s", (_, page, message) => expect(run(page)).rejects.toThrow(message));
});
