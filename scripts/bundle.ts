import { readFileSync, writeFileSync } from "node:fs";
import { join, posix, relative, resolve, sep } from "node:path";
import { build, type Plugin, transform } from "esbuild";
import { commands, entryPoints, root } from "./entry-points.js";
import { licenceNotices } from "./licence-notices.js";

/**
 * Packages that every import of geoframe needs. Node takes longer to load them file by file than to start
 * GEOS, so the parts in use are copied in. Engines are never copied: users share their classes with us.
 */
const INLINED =
  /^(fp-ts|io-ts|tsyringe|reflect-metadata|proj4|fflate|flatbush|robust-predicates|geographiclib-geodesic)(\/|$)/;

const resolvePackages: Plugin = {
  name: "resolve-packages",
  setup(bundler) {
    // Node can only load the CommonJS builds of these two, and only their ES builds can be tree-shaken.
    bundler.onResolve({ filter: /^(fp|io)-ts\/lib\// }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.replace("/lib/", "/es6/"), { kind, resolveDir }),
    );
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind, importer }) => {
      if (Object.hasOwn(entryPoints, path)) return { path: entryPoints[path] };
      // The codecs that we hand out must be instances of the user's own io-ts classes.
      if (path === "io-ts" && importer.startsWith(join(root, "fp"))) return { path, external: true };
      const inlined = kind === "entry-point" || INLINED.test(path) || importer.includes("node_modules");
      return inlined ? undefined : { path, external: true };
    });
  },
};

/** proj4 fills tables as it loads. What is required rather than imported does not run until it is first used. */
const deferProj4: Plugin = {
  name: "defer-proj4",
  setup(bundler) {
    bundler.onResolve({ filter: /^proj4$/ }, ({ path }) => ({ path, namespace: "deferred" }));
    bundler.onLoad({ filter: /^proj4$/, namespace: "deferred" }, () => ({
      contents: 'export default { get Proj() { return require("proj4/lib/index.js").default.Proj; } };',
      resolveDir: root,
    }));
  },
};

/** The build of sql.js for pages also names Node's modules, which it never loads there but a bundler would refuse. */
const sqliteForPages: Plugin = {
  name: "sqlite-for-pages",
  setup(bundler) {
    bundler.onResolve({ filter: /^sql\.js\/dist\// }, ({ path }) => ({
      path: join(root, "node_modules", path),
    }));
    bundler.onResolve({ filter: /^node:/ }, ({ path, importer }) =>
      importer.endsWith("sql-wasm-inline.js") ? { path, namespace: "absent" } : undefined,
    );
    bundler.onLoad({ filter: /^node:/, namespace: "absent" }, () => ({ contents: "" }));
  },
};

/**
 * esbuild makes a chunk for each set of entries that share files, and each costs Node a millisecond or so.
 * When whatever needs a part of core or io asks for all of it, each is one chunk.
 */
const wholeLayers: Plugin = {
  name: "whole-layers",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const [source, file] = [readFileSync(path, "utf8"), relative(root, path).replaceAll(sep, "/")];
      const layers = [
        ...(!file.startsWith("core/") && /from "(\.\.\/)+core\//.test(source) ? ["core"] : []),
        ...(file.startsWith("io/formats/") ? ["io"] : []),
      ];
      const imports = layers.map(
        (layer) => `import "./${posix.relative(posix.dirname(file), layer) || "."}/index.js";`,
      );
      return { contents: imports.join("") + source, loader: "ts" };
    });
  },
};

/** Short names make the copied libraries quicker to parse. Ours keep theirs, for stack traces. */
const shortenLibraries: Plugin = {
  name: "shorten-libraries",
  setup(bundler) {
    const filter =
      /node_modules.(proj4|wkt-parser|mgrs|tsyringe|reflect-metadata|geographiclib-geodesic).+\.js$/;
    bundler.onLoad({ filter }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, "utf8"), { minifyIdentifiers: true });
      return { contents: code };
    });
  },
};

/**
 * esbuild puts an underscore before the name of a class that refers to itself, and consoles would show it.
 * Its own remedy, `keepNames`, also names every closure as it is made, which slows inner loops.
 */
function restoreClassNames(code: string): string {
  const names = Array.from(code.matchAll(/\b([A-Z]\w+)=\s*class _\1\b/g), (match) => match[1]);
  return names.length === 0
    ? code
    : code.replace(new RegExp(`(?<![\\w$.])_(${names.join("|")})\\b`, "g"), "$1");
}

/** V8 reads a long string, such as the table of codes, faster with no line breaks in it. */
function quickToRead(code: string): string {
  return code.replace(/"(?:[\w+/=]+\\\n){100}[^"]*"/g, (text) => text.replaceAll("\\\n", ""));
}

/** Writes the JavaScript of every entry point. They share chunks, so there is one core and one registry. */
export async function bundle(outdir: string): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [...Object.values(entryPoints), ...commands],
    outbase: root,
    outdir,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2023",
    // Parsing is most of the cost of an import. Identifiers stay, for stack traces and consoles.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    metafile: true,
    plugins: [deferProj4, sqliteForPages, resolvePackages, wholeLayers, shortenLibraries],
  });
  for (const output of Object.keys(metafile.outputs)) {
    const path = resolve(root, output);
    writeFileSync(path, quickToRead(restoreClassNames(readFileSync(path, "utf8"))));
  }
  const copied = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  writeFileSync(join(outdir, "THIRD-PARTY-NOTICES.txt"), licenceNotices(copied));
}
