// Writes api-report.txt from the built package: each entry point's names, every declaration that they reach,
// and the commands' flags. With --check it only says whether the committed report is current.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { commands, entryPoints, root } from "./entry-points.js";

const dist = join(root, "dist");
const built = (source: string, extension: string): string =>
  join(dist, relative(root, source)).replace(/\.ts$/, extension);

const program = ts.createProgram(
  Object.values(entryPoints).map((source) => built(source, ".d.ts")),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const reached = new Map<ts.Node, string>();

function reach(alias: ts.Symbol | undefined): void {
  const symbol = alias && alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
  for (const declaration of symbol?.declarations ?? []) {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const file = statement.getSourceFile();
    if (statement.parent !== file || !file.fileName.startsWith(dist) || reached.has(statement)) continue;
    const text = printer.printNode(ts.EmitHint.Unspecified, statement, file);
    // Where a declaration lives is no part of the API.
    reached.set(statement, text.replace(/^(export )?(declare )?/, "").replace(/import\("\.[^"]*"\)\./g, ""));
    const visit = (node: ts.Node): void =>
      ts.isIdentifier(node) ? reach(checker.getSymbolAtLocation(node)) : ts.forEachChild(node, visit);
    visit(statement);
  }
}

function exportsOf(source: string): string[] {
  const file = program.getSourceFile(built(source, ".d.ts"));
  if (!file) throw new Error("There are no declarations in dist/. Run: npm run build");
  const module = checker.getSymbolAtLocation(file);
  const symbols = module ? checker.getExportsOfModule(module) : [];
  symbols.forEach(reach);
  return symbols.map(({ name }) => name).sort();
}

/** The usage line and flags of a command, and of each that it lists. */
function usageOf(main: string, ...path: string[]): string[] {
  const help = execFileSync(process.execPath, [main, ...path, "--help"], { encoding: "utf8" });
  const names = [...(help.split("\nCommands:")[1] ?? "").matchAll(/^ {2}(?!help)([a-z-]+)/gm)].map(
    (match) => match[1],
  );
  const flags = [...help.matchAll(/^ {2}-\S.*?(?= {2}|$)/gm)].map((match) => match[0]);
  return [help.split("\n")[0], ...flags, ...names.flatMap((name) => usageOf(main, name))];
}

const report = [
  "Written by `npm run api:report`. A line that goes or changes here may break a user's program.",
  ...Object.entries(entryPoints).map(([name, source]) => [`# ${name}`, ...exportsOf(source)].join("\n")),
  "# Declarations",
  ...[...reached.values()].sort(),
  "# Commands",
  `${commands.flatMap((source) => usageOf(built(source, ".js"))).join("\n")}\n`,
].join("\n\n");

const path = join(root, "api-report.txt");
if (!process.argv.includes("--check")) writeFileSync(path, report);
else if (readFileSync(path, "utf8") !== report) {
  throw new Error("The public API has changed. Run npm run api:report, and read the difference for breaks.");
}
