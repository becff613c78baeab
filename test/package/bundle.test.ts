import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { entryPoints } from "../../scripts/entry-points.js";
import { useBuiltPackage } from "../support/built-package.js";

const newProject = useBuiltPackage();

const run = (input: string, cwd = newProject()) =>
  execFileSync(process.execPath, ["--input-type=module"], { cwd, input, encoding: "utf8" }).trim();

/** Bundles a user's program as for a web page. With no polyfills, an import of a Node module is an error. */
function bundleForBrowser(contents: string) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: newProject() },
    bundle: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs).join("\n") };
}

test.each(Object.keys(entryPoints))("%s loads by itself in Node", (name) => {
  expect(Number(run(`console.log(Object.keys(await import("${name}")).length)`))).toBeGreaterThan(0);
});

test("the entry points share one core, whose classes keep their names", () => {
  const printed = run(`
    import * as whole from "geoframe";
    import * as core from "geoframe/core";
    import "geoframe/jsts";
    const { name } = core.frame([{ a: 1 }]).constructor;
    console.log(whole.GeoframeError === core.GeoframeError, core.GeoframeError.name, name);
    console.log(core.backends().sort().join());`);
  expect(printed).toBe("true GeoframeError Frame\ngeoarrow,geos,jsts");
});

test("core with Turf bundles for a browser without GEOS, and the bare import still registers", () => {
  const { code, inputs } = bundleForBrowser(`
    import { backends } from "geoframe/core";
    import "geoframe/turf";
    console.log(backends().join());`);
  expect(inputs).not.toContain("geos-wasm");
  expect(run(code)).toBe("turf");
});

test("the whole package bundles for a browser", () => {
  expect(bundleForBrowser('export * from "geoframe"; import "geoframe/jsts";').inputs).toContain("geos-wasm");
});

test("the licences of inlined packages are shipped, and no engine is among them", () => {
  const notices = readFileSync(
    join(newProject(), "node_modules/geoframe/dist/THIRD-PARTY-NOTICES.txt"),
    "utf8",
  );
  for (const name of ["fp-ts", "io-ts", "tsyringe", "reflect-metadata"])
    expect(notices).toContain(`\n${name} `);
  expect(notices).not.toMatch(/^(geos-wasm|jsts|@turf)/m);
});
