import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import config from "../../.dependency-cruiser.js";
import { root } from "../../scripts/entry-points.js";

/** Runs the check on a project made of `files` and our configuration. */
function checkImports(files: Record<string, string>) {
  const cwd = mkdtempSync(join(tmpdir(), "geoframe-"));
  try {
    for (const name of [".dependency-cruiser.js", "package.json", "tsconfig.json", "tsconfig.base.json"]) {
      copyFileSync(join(root, name), join(cwd, name));
    }
    symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"), "junction");
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    }
    const script = join(root, "scripts/check-imports.ts");
    return spawnSync(process.execPath, ["--import", "tsx", script], { cwd, encoding: "utf8" });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const FOLDERS = ["geometry", "backend", "table", "expr", "verbs", "roles", "frame", "stray"];
const ALLOWED = {
  ...Object.fromEntries(FOLDERS.map((folder) => [`core/${folder}/a.ts`, ""])),
  "core/index.ts": 'import "./frame/a.js"; import "flatbush";',
  "core/spatial/down.ts": 'import "../verbs/a.js"; import "../geometry/a.js";',
  "core/table/typed.ts": 'import type { B } from "./user.js"; export type A = B;',
  "core/table/user.ts": 'import "./typed.js"; export type B = 1;',
  "adapters/one/index.ts": 'import "geoframe/core"; import "geos-wasm"; import "./own.js";',
  "adapters/one/own.ts": "",
  "io/lazy.ts": 'await import("node:fs");',
  "bench/a.ts": 'import "vitest";',
};

const FORBIDDEN = [
  ["root-files-imports-only-downward", "core/up.ts", "./geometry/a.js"],
  ["geometry-and-crs-imports-only-downward", "core/crs/up.ts", "../backend/a.js"],
  ["backend-imports-only-downward", "core/backend/up.ts", "../table/a.js"],
  ["table-imports-only-downward", "core/table/up.ts", "../expr/a.js"],
  ["expr-imports-only-downward", "core/expr/up.ts", "../verbs/a.js"],
  ["verbs-and-spatial-imports-only-downward", "core/spatial/up.ts", "../roles/a.js"],
  ["roles-imports-only-downward", "core/roles/up.ts", "../frame/a.js"],
  ["frame-and-lazy-imports-only-downward", "core/frame/up.ts", "geoframe/core"],
  ["core-folder-has-a-layer", "io/stray.ts", "../core/stray/a.js"],
  ["core-imports-no-engine-or-platform", "core/engine.ts", "geos-wasm"],
  ["core-imports-no-engine-or-platform", "core/platform.ts", "node:fs"],
  ["core-imports-no-engine-or-platform", "core/adapter.ts", "geoframe/one"],
  ["adapter-sees-only-core-entry", "adapters/two/deep.ts", "../../core/table/a.js"],
  ["adapter-sees-only-core-entry", "adapters/two/sibling.ts", "geoframe/one"],
  ["adapter-imports-core-by-name", "adapters/two/relative.ts", "../../core/index.js"],
  ["library-stands-on-core-alone", "io/engine.ts", "geoframe/one"],
  ["fp-stands-on-core-and-io", "fp/engine.ts", "geoframe/one"],
  ["plot-stands-on-core-and-io", "plot/engine.ts", "geoframe/one"],
  ["browser-code-loads-node-lazily", "io/eager.ts", "node:fs"],
  ["no-runtime-cycle", "io/cycle.ts", "./cycle.js"],
  ["source-imports-only-dependencies", "io/development.ts", "fast-check"],
  ["source-imports-no-tooling", "io/tooling.ts", "../bench/a.js"],
  ["import-resolves", "io/misspelt.ts", "./absent.js"],
];

test("each import rule catches what it forbids, and nothing that is allowed", () => {
  const broken = Object.fromEntries(FORBIDDEN.map(([, file, target]) => [file, `import "${target}";`]));
  const { status, stdout } = checkImports({ ...ALLOWED, ...broken });

  expect(status).toBe(1);
  for (const [rule, file] of FORBIDDEN) expect(stdout).toContain(`${rule}: ${file}`);
  for (const file of Object.keys(ALLOWED)) expect(stdout).not.toContain(`: ${file}`);
  expect(new Set(FORBIDDEN.map(([rule]) => rule))).toEqual(new Set(config.forbidden.map(({ name }) => name)));
});

test("the check fails when it reads no source", () => {
  const { status, stderr } = checkImports({ "unrelated.ts": "" });
  expect([status, stderr]).toEqual([1, expect.stringContaining("did not read core/index.ts")]);
});
