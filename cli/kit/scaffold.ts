import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import validatePackageName from "validate-npm-package-name";
import { at, badInput, quote } from "../../core/errors.js";
import { OUR_BACKENDS } from "../adapters.js";
import { ownPackage } from "../own-package.js";
import { ownTarball } from "./own-tarball.js";

export interface ScaffoldOptions {
  readonly dir?: string;
  readonly start: "geojson" | "wkb" | "minimal";
  readonly outlines?: boolean;
  readonly geoframe?: string;
}

export interface Scaffold {
  readonly backend: string;
  readonly dir: string;
  readonly files: string[];
}

/** Writes a new adapter package. Everything is checked and made in memory before the first file is written. */
export function scaffold(name: string, options: ScaffoldOptions): Scaffold {
  const unscoped = name.replace(/^@[^/]*\//, "");
  const backend = unscoped.replace(/^geoframe-(?=.)/, "");
  const dir = resolve(options.dir ?? unscoped);
  at("new-adapter", () => {
    checkName(name, backend);
    if (existsSync(dir) && !(statSync(dir).isDirectory() && readdirSync(dir).length === 0))
      throw badInput(`${quote(dir)} exists, and is not an empty folder. Choose another with --dir.`);
  });

  const files = new Map<string, string | Uint8Array>();
  for (const layer of ["common", options.start, ...(options.outlines ? ["outlines"] : [])]) {
    for (const [path, text] of templatesIn(layer))
      files.set(path, text.replaceAll("{{package}}", name).replaceAll("{{backend}}", backend));
  }
  const tarball = `vendor/geoframe-${ownPackage.version}.tgz`;
  if (options.geoframe === undefined) files.set(tarball, ownTarball());
  const manifest = manifestOf(name, options.geoframe ?? `file:${tarball}`);
  files.set("package.json", `${JSON.stringify(manifest, null, 2)}\n`);

  for (const [path, content] of files) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content, { flag: "wx" });
  }
  return { backend, dir, files: [...files.keys()].sort() };
}

/** A valid name is safe in a URL, so it is safe in the quotes of a template too. */
function checkName(name: string, backend: string): void {
  const { errors = [], warnings = [] } = validatePackageName(name);
  const [reason] = [...errors, ...warnings];
  if (reason !== undefined)
    throw badInput(
      `${quote(name)} is not a valid package name: ${reason}. Choose one like geoframe-my-engine.`,
    );
  if (name === "geoframe" || OUR_BACKENDS.includes(backend))
    throw badInput(`the name ${quote(backend)} is taken by geoframe itself. Choose another.`);
}

function templatesIn(layer: string): [path: string, text: string][] {
  const folder = join(ownPackage.folder, "templates", layer);
  return (
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => statSync(join(folder, path)).isFile())
      // npm leaves a file named .gitignore out of a package.
      .map((path) => [path === "gitignore" ? ".gitignore" : path, readFileSync(join(folder, path), "utf8")])
  );
}

function manifestOf(name: string, geoframe: string): object {
  const { version, dependencies, devDependencies } = ownPackage;
  return {
    name,
    version: "0.1.0",
    description: "A geometry backend for geoframe",
    keywords: ["geoframe", "geoframe-adapter"],
    type: "module",
    exports: { ".": "./dist/index.js" },
    files: ["dist"],
    // Importing it registers the backend, so a bundler must not drop a bare import.
    sideEffects: true,
    engines: { node: ">=20" },
    scripts: {
      build: "tsc",
      test: "tsc && node --test",
      check: "tsc && geoframe check .",
      prepack: "tsc",
    },
    dependencies: { "@types/geojson": dependencies["@types/geojson"] },
    peerDependencies: { geoframe: `^${version}` },
    devDependencies: { geoframe, typescript: devDependencies.typescript },
  };
}
