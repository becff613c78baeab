import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

interface Manifest {
  name: string;
  exports: Record<string, string>;
  bin?: Record<string, string>;
}

/** The folder that holds package.json. */
export const root = fileURLToPath(new URL("..", import.meta.url));

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Manifest;

/** dist/ mirrors the source tree, so package.json alone says what there is to build. */
const sourceOf = (built: string): string => join(root, built.replace(/^(?:\.\/)?dist\/(.*)\.js$/, "$1.ts"));

/** The source file behind each importable name, such as "geoframe/turf". */
export const entryPoints: Record<string, string> = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, built]) => built.endsWith(".js"))
    .map(([subpath, built]) => [manifest.name + subpath.slice(1), sourceOf(built)]),
);

/** The source file of each command. */
export const commands: string[] = Object.values(manifest.bin ?? {}).map(sourceOf);

/** For Vite and Vitest: each importable name leads to its source, so that they need no build. */
export const sourceAliases = Object.entries(entryPoints).map(([name, source]) => ({
  find: new RegExp(`^${name}$`),
  replacement: source,
}));
