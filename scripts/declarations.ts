import { join } from "node:path";
import ts from "typescript";
import { entryPoints, root } from "./entry-points.js";

/** Writes a .d.ts file for each module behind an entry point. Checking is left to `npm run typecheck`. */
export function emitDeclarations(outDir: string): void {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const ambient = fileNames.filter((file) => file.endsWith(".d.ts"));
  const program = ts.createProgram([...Object.values(entryPoints), ...ambient], {
    ...options,
    outDir,
    noEmit: false,
    noCheck: true,
    incremental: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  });
  const { diagnostics } = program.emit(undefined, undefined, undefined, true, {
    afterDeclarations: [dropBareImports],
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

/**
 * An import that only registers a backend would still load its engine's types. Those of geos-wasm do not
 * compile, so every user would need skipLibCheck.
 */
function dropBareImports({ factory }: ts.TransformationContext): ts.Transformer<ts.SourceFile | ts.Bundle> {
  const isBare = (node: ts.Statement): boolean => ts.isImportDeclaration(node) && !node.importClause;
  return (file) =>
    ts.isSourceFile(file)
      ? factory.updateSourceFile(
          file,
          file.statements.filter((node) => !isBare(node)),
          true,
        )
      : file;
}
