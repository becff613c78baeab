// Prints the table of sizes in docs/browser.md, from dist/. Run `npm run build` first.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { entryPoints, root } from "./entry-points.js";

const NODE_ONLY = ["geoframe/postgis", "geoframe/wkx"];
const CORE = "geoframe/core";

/** Gzipped bytes of a minified page that uses every export: what loads at once, and what loads on first use. */
async function measure(names: readonly string[]): Promise<{ first: number; later: number }> {
  const contents = names.map((name, i) => `export * as entry${i} from "${name}";`).join("\n");
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: root, sourcefile: "page.js" },
    absWorkingDir: root,
    // tsconfig.json would lead the names to the source, rather than to what users install.
    tsconfigRaw: {},
    outdir: "page",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    write: false,
  });
  const outputs = Object.entries(metafile.outputs);
  const atOnce = new Set(
    outputs.flatMap(([path, { entryPoint }]) => (entryPoint === "page.js" ? [path] : [])),
  );
  for (const path of atOnce)
    for (const { kind, path: next } of metafile.outputs[path].imports)
      if (kind === "import-statement") atOnce.add(next);
  const sizes = { first: 0, later: 0 };
  for (const { path, contents } of outputFiles)
    sizes[atOnce.has(path.slice(root.length).replaceAll("\\", "/")) ? "first" : "later"] +=
      gzipSync(contents).length;
  return sizes;
}

const kilobytes = (bytes: number): string =>
  bytes < 500 ? "" : `${Math.round(bytes / 1000).toLocaleString("en")} kB`;

const core = await measure([CORE]);
console.log("| Entry point | With core | More than core | Loaded on first use |\n| --- | --: | --: | --: |");
for (const name of Object.keys(entryPoints).filter((each) => !NODE_ONLY.includes(each))) {
  const { first, later } = name === CORE ? core : await measure([CORE, name]);
  console.log(`| \`${name}\` | ${[first, first - core.first, later].map(kilobytes).join(" | ")} |`);
}
