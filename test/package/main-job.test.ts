import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { root } from "../../scripts/entry-points.js";
import { useBuiltPackage } from "../support/built-package.js";

const newProject = useBuiltPackage();

// The figures are those of R's sf, with straight edges.
test("the airports example finds what sf finds, on every engine", () => {
  const cwd = newProject();
  buildSync({ entryPoints: [join(root, "examples/airports.ts")], outfile: join(cwd, "airports.mjs") });
  const printed = execFileSync(process.execPath, ["airports.mjs"], { cwd, encoding: "utf8" });

  expect(printed).toContain("Repaired 40 of 3231 counties.");
  expect(printed).toContain("3351 of 3376 airports lie in a county.");
  expect(printed).toMatch(/Alaska +29 +251 .*\n.*Texas +254 +209 .*\n.*California +58 +206 /);
  expect(printed.match(/^\w+(?= +\d+ ms +agrees$)/gm)).toEqual(["geoarrow", "geos", "jsts", "turf"]);
});
