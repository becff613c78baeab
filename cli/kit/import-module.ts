import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { badInput, located, quote } from "../../core/errors.js";

/** Imports a file, a package's folder or a package by name, as code in the current folder would. */
export async function importModule(module: string): Promise<Record<string, unknown>> {
  try {
    return await import(urlOf(module));
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | null)?.code ?? "";
    const hint = /MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION/.test(code) ? " (is it installed, and built?)" : "";
    throw located(`check: could not load ${quote(module)}${hint}`, error);
  }
}

function urlOf(module: string): string {
  const path = resolve(module);
  const entry = statSync(path, { throwIfNoEntry: false });
  if (entry?.isFile()) return pathToFileURL(path).href;
  if (entry === undefined) return resolveFrom(process.cwd(), module);
  const manifest = join(path, "package.json");
  const { name, exports } = JSON.parse(readFileSync(manifest, "utf8")) as { name: string; exports?: unknown };
  return exports ? resolveFrom(path, name) : pathToFileURL(createRequire(manifest).resolve(path)).href;
}

/** Node resolves an import only from the file that asks, so another process asks from `folder`. */
function resolveFrom(folder: string, specifier: string): string {
  const script = "console.log(import.meta.resolve(process.argv[1]))";
  const { status, stdout } = spawnSync(
    process.execPath,
    ["--input-type=module", "-e", script, "--", specifier],
    {
      cwd: folder,
      encoding: "utf8",
    },
  );
  if (status === 0) return stdout.trim();
  if (specifier.startsWith("geoframe/")) return specifier;
  throw badInput("there is no such file, and no such package is installed here.");
}
