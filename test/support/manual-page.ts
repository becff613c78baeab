import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import ts from "typescript";
import { expect } from "vitest";

export interface Example {
  /** The line of the page on which the fence opens. */
  line: number;
  code: string;
  /** The servers that it needs, if any. */
  need?: "postgis" | "shards";
  /** What the page says that it prints. */
  output?: string;
}

const FENCE = /^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm;
const CLAIM = /^\s*\/\/ (=>|throws) (.+)/;
const END_OF_EXAMPLE = "\u001e";

/** The ts and js blocks of a Markdown page. */
export function examplesOf(page: string): Example[] {
  const examples: Example[] = [];
  for (const { 3: info, 4: code, index } of page.matchAll(FENCE)) {
    const [language, ...marks] = info.trim().split(/\s+/);
    const line = page.slice(0, index).split("\n").length;
    if (["ts", "js", "typescript", "javascript"].includes(language)) {
      examples.push({ line, code, need: marks.find((mark) => mark === "postgis" || mark === "shards") });
    } else if (marks.includes("output")) {
      examples[examples.length - 1].output = code;
    }
  }
  return examples;
}

/** Runs the examples as one program in `project`, and checks every result that they show. */
export async function runExamples(examples: Example[], project: string): Promise<void> {
  const imports = new Set(['import __assert from "node:assert/strict";']);
  const bodies = examples.map((example) => `${compile(example, imports)}\nconsole.log("${END_OF_EXAMPLE}");`);
  const { code } = transformSync([...imports, ...bodies].join("\n"), { loader: "ts", target: "node20" });
  writeFileSync(join(project, "page.mjs"), code);

  const env = { ...process.env, FORCE_COLOR: "0" };
  const { stdout } = await promisify(execFile)(process.execPath, ["page.mjs"], { cwd: project, env });
  const printed = stdout.split(`${END_OF_EXAMPLE}\n`);
  const trim = (text: string) => text.replace(/ +$/gm, "").trimEnd();
  examples.forEach(({ line, output }, i) => {
    if (output !== undefined) expect(trim(printed[i]), `the block at line ${line}`).toBe(trim(output));
  });
}

/** Turns claims into assertions, and moves imports to `imports` so that two blocks may name the same one. */
function compile({ code, line }: Example, imports: Set<string>): string {
  const file = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
  let unchecked = code.match(/\/\/ (=>|throws) /g)?.length ?? 0;

  const statements = file.statements.map((statement) => {
    if (ts.isImportDeclaration(statement)) {
      for (const single of oneNameEach(statement)) imports.add(single);
      return "";
    }
    const claim = CLAIM.exec(code.slice(statement.end));
    if (!claim || !ts.isExpressionStatement(statement)) return statement.getText();
    unchecked--;
    const [, kind, expected] = claim;
    const expression = statement.expression.getText();
    return kind === "=>"
      ? `__assert.deepEqual(${expression}, ${expected});`
      : `await __assert.rejects(async () => (${expression}), { code: ${JSON.stringify(expected.trim())} });`;
  });

  if (unchecked > 0) throw new Error(`The block at line ${line} shows a result of no top-level expression.`);
  return statements.join("\n");
}

function oneNameEach(declaration: ts.ImportDeclaration): string[] {
  const clause = declaration.importClause;
  const bindings = clause?.namedBindings;
  if (clause?.isTypeOnly) return [];
  if (!bindings || !ts.isNamedImports(bindings) || clause.name) return [declaration.getText()];
  const from = declaration.moduleSpecifier.getText();
  return bindings.elements.map((name) => `import { ${name.getText()} } from ${from};`);
}
