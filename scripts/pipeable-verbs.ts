// Writes fp/generated from the classes behind Frame. A mapped type would be shorter, but it would lose each
// method's type parameters and overloads, and with them the columns of the result.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { root } from "./entry-points.js";

export const GENERATED = join(root, "fp/generated");

const HEADER = "// Written by `npm run generate:fp` from the methods of Frame. Do not edit.\n";
/** `pipe` is fp-ts's own job, and a module with a `toString` or `toJSON` of its own confuses tools. */
const LEFT_OUT = ["collect", "pipe", "toJSON", "toString"];

const parse = (path: string, text = readFileSync(path, "utf8")): ts.SourceFile =>
  ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);

const importPath = (path: string): string =>
  relative(GENERATED, path).replaceAll("\\", "/").replace(/\.ts$/, ".js");

/** Each name that a file imports, with the text that imports it and the file or package that it is from. */
function importsOf(file: ts.SourceFile): Map<string, { clause: string; from: string }> {
  return new Map(
    file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
      const { text } = moduleSpecifier as ts.StringLiteral;
      const from = text.startsWith(".") ? join(dirname(file.fileName), text.replace(/\.js$/, ".ts")) : text;
      const bindings = importClause?.namedBindings;
      const elements = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
      return elements.map(
        (element) => [element.name.text, { clause: element.getText().replace(/^type /, ""), from }] as const,
      );
    }),
  );
}

/** The class in a file, followed by those that it extends. */
function classChain(path: string): ts.ClassDeclaration[] {
  const file = parse(path);
  const [declaration] = file.statements.filter(ts.isClassDeclaration);
  const parent = declaration.heritageClauses?.[0].types[0].expression.getText() ?? "";
  const source = importsOf(file).get(parent);
  return [declaration, ...(source ? classChain(source.from) : [])];
}

function signatureOf({ typeParameters, parameters, type }: ts.MethodDeclaration): string {
  const receiver = parameters.find(({ name }) => name.getText() === "this");
  const frame = receiver?.type?.getText() ?? "Frame<Row>";
  const list = parameters
    .filter((parameter) => parameter !== receiver)
    .map(({ dotDotDotToken, name, questionToken, initializer, type: given }) => {
      if (!given) throw new Error(`The parameter ${name.getText()} of a frame's method needs a type.`);
      return `${dotDotDotToken ? "..." : ""}${name.getText()}${questionToken || initializer ? "?" : ""}: ${given.getText()}`;
    });
  const generics = ["Row", ...(typeParameters ?? []).map((parameter) => parameter.getText())];
  return `<${generics.join()}>(${list.join()}): (frame: ${frame}) => ${type?.getText()};`.replace(
    /\bthis\b/g,
    "Frame<Row>",
  );
}

function verbFrom(name: string, declarations: readonly ts.MethodDeclaration[]): string {
  const overloads = declarations.length > 1 ? declarations.slice(0, -1) : declarations;
  const doc = (method: ts.Node): string =>
    ts
      .getJSDocCommentsAndTags(method)
      .map((node) => `${node.getText()}\n`)
      .join("");
  const signatures = overloads.map((method, i) => (i > 0 ? doc(method) : "") + signatureOf(method));
  return `${doc(overloads[0])}export const ${name}: {\n${signatures.join("\n")}\n} = /* @__PURE__ */ pipeable("${name}");\n`;
}

/** The imports, and copies of the file's private types, that some code needs. */
function preamble(file: ts.SourceFile, code: string): string {
  const imports = importsOf(file).set("Frame", { clause: "Frame", from: join(root, "core/frame/frame.ts") });
  const types = file.statements.filter(
    (node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
  );
  const [seen, clauses, copies] = [new Set<string>(), new Map<string, string[]>(), [] as string[]];
  const need = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    const local = types.find((node) => node.name.text === name);
    if (local && !(ts.getCombinedModifierFlags(local) & ts.ModifierFlags.Export)) {
      copies.push(`${local.getText()}\n`);
      return visit(local);
    }
    const source = local ? { clause: name, from: file.fileName } : imports.get(name);
    if (!source) return;
    const from = source.from.endsWith(".ts") ? importPath(source.from) : source.from;
    clauses.set(from, [...(clauses.get(from) ?? []), source.clause]);
  };
  const visit = (node: ts.Node): void => {
    if (ts.isTypeReferenceNode(node)) need(node.typeName.getText());
    if (ts.isTypeQueryNode(node)) need(node.exprName.getText());
    if (ts.isExpressionWithTypeArguments(node)) need(node.expression.getText());
    node.forEachChild(visit);
  };
  visit(parse("verbs.ts", code));
  const lines = [...clauses].map(([from, names]) => `import type { ${names.sort().join()} } from "${from}";`);
  return [...lines, 'import { pipeable } from "../pipeable.js";\n', ...copies].join("\n");
}

/** The text of each file in fp/generated, by name. */
export async function pipeableFiles(): Promise<Map<string, string>> {
  const done = new Set(LEFT_OUT);
  const files = new Map<string, string>();
  for (const declaration of classChain(join(root, "core/frame/frame.ts"))) {
    const methods = declaration.members
      .filter(ts.isMethodDeclaration)
      .filter((method) => ts.isIdentifier(method.name) && !done.has(method.name.text))
      .filter(
        (method) =>
          !(
            ts.getCombinedModifierFlags(method) &
            (ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static)
          ),
      );
    const names = [...new Set(methods.map(({ name }) => name.getText()))];
    if (names.length === 0) continue;
    for (const name of names) done.add(name);
    const code = names
      .map((verb) =>
        verbFrom(
          verb,
          methods.filter(({ name }) => name.getText() === verb),
        ),
      )
      .join("\n");
    const file = declaration.getSourceFile();
    files.set(basename(file.fileName), `${preamble(file, code)}\n${code}`);
  }
  files.set(
    "index.ts",
    [...files.keys()]
      .sort()
      .map((name) => `export * from "./${name.replace(/ts$/, "js")}";`)
      .join("\n"),
  );
  const style = { ...(await resolveConfig(GENERATED)), parser: "typescript" };
  for (const [name, text] of files) files.set(name, await format(HEADER + text, style));
  return files;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = await pipeableFiles();
  rmSync(GENERATED, { recursive: true, force: true });
  mkdirSync(GENERATED);
  for (const [name, text] of files) writeFileSync(join(GENERATED, name), text);
}
