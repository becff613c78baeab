import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { bundle } from "../../scripts/bundle.js";
import { root } from "../../scripts/entry-points.js";

/**
 * Builds the JavaScript afresh for this test file. Returns a function that makes an empty project in which
 * that build, and every package of ours, is installed.
 */
export function useBuiltPackage(): () => string {
  let scratch: string;

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), "geoframe-"));
    const installed = join(scratch, "node_modules", "geoframe");
    mkdirSync(installed, { recursive: true });
    copyFileSync(join(root, "package.json"), join(installed, "package.json"));
    cpSync(join(root, "templates"), join(installed, "templates"), { recursive: true });
    for (const name of readdirSync(join(root, "node_modules"))) {
      if (name.startsWith(".")) continue;
      symlinkSync(join(root, "node_modules", name), join(scratch, "node_modules", name), "junction");
    }
    await bundle(join(installed, "dist"));
  });
  afterAll(() => rmSync(scratch, { recursive: true }));

  return () => {
    const project = mkdtempSync(join(scratch, "project-"));
    symlinkSync(join(scratch, "node_modules"), join(project, "node_modules"), "junction");
    return project;
  };
}
