// Compiles the programs beside this file. Tests themselves are never type-checked.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "../../scripts/entry-points.js";

const pathOf = (name) => join(root, "test/types/programs", `${name}.ts`);
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(["chain", "right", "roles", "wrong", "lazy"].map(pathOf), {
  ...options,
  incremental: false,
});

const errorsIn = (name) =>
  program.getSemanticDiagnostics(program.getSourceFile(pathOf(name))).map(({ file, start, messageText }) => ({
    line: file.getLineAndCharacterOfPosition(start).line + 1,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  }));

test("a chain of thirty verbs checks within a budget of work", () => {
  expect(errorsIn("chain")).toEqual([]);
  // About twice what it needs. A count of instantiations, unlike a time, is the same on any machine.
  expect(program.getInstantiationCount()).toBeLessThan(150_000);
});

test("each verb's result has the columns that it should", () => {
  expect(errorsIn("right")).toEqual([]);
  expect(errorsIn("roles")).toEqual([]);
});

test("a wrong name does not compile, and the message shows it", () => {
  const expected = readFileSync(pathOf("wrong"), "utf8")
    .split("\n")
    .flatMap((source, i) => {
      const text = /; \/\/ (.*)/.exec(source)?.[1];
      return text === undefined ? [] : [{ line: i + 1, message: expect.stringContaining(text) }];
    });
  const errors = errorsIn("wrong");
  expect(errors).toEqual(expected);
  expect(errors.filter(({ message }) => message.split("\n").length > 6)).toEqual([]);
});

test("one function takes a frame in memory or a lazy one, and checks its names", () => {
  expect(errorsIn("lazy")).toEqual([]);
});
