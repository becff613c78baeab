import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "../../scripts/entry-points.js";

const paths = ["expressions", "fp"].map((name) => join(root, "test/types/programs", `${name}.ts`));
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);

test("expressions and pipeable verbs have the right types, and wrong names do not compile", () => {
  const program = ts.createProgram(paths, { ...options, incremental: false });
  const errors = paths.flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe("");
});
