// test/package/scaffolds.sh installs and runs what new-adapter writes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PREDICATES } from "geoframe/core";
import { describe, expect, test } from "vitest";
import { OPERATION_MEMBERS } from "../../core/backend/operations/table.js";
import { root } from "../../scripts/entry-points.js";
import { useBuiltPackage } from "../support/built-package.js";

const newProject = useBuiltPackage();

const node = (cwd, args, env = {}) =>
  spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: { ...process.env, ...env } });
const geoframe = (cwd, ...args) => node(cwd, ["node_modules/geoframe/dist/cli/main.js", ...args]);

function projectWith(example) {
  const cwd = newProject();
  buildSync({ entryPoints: [join(root, `examples/${example}.ts`)], outfile: join(cwd, "example.mjs") });
  return cwd;
}

test.each([
  [["--version"], 0, /^\d+\.\d+\.\d+\n$/],
  [["--help"], 0, /new-adapter/],
  [["backends"], 0, /^member +geoarrow +geos +jsts +s2 +turf +wkx\nisGeometry +native/],
  [["backends", "--json"], 0, /"wkx": {\n +"isGeometry": "native"/],
  [["bakends"], 2, /Did you mean backends/],
  [["check", "geoframe/wkx"], 0, /wkx: \d+ checks, 0 failed/],
  [["check", "x", "--seed", "one"], 2, /whole number/],
  [["check", "absent"], 1, /^error: check: could not load "absent": there is no such file.*\n$/],
  [["check", "absent", "--json"], 1, /"code": "bad-input"/],
  [["check", "node:path"], 1, /has no backend/],
  [["new-adapter", "a", "--start", "kml"], 2, /geojson, wkb, minimal/],
])("geoframe %j", (args, code, printed) => {
  const { status, stdout, stderr } = geoframe(newProject(), ...args);
  expect(stdout + stderr).toMatch(printed);
  expect(status).toBe(code);
});

test("check prints the failures of a backend that a module only registers", () => {
  const cwd = newProject();
  writeFileSync(
    join(cwd, "flat.mjs"),
    `import { register } from "geoframe";
    register({ name: "flat", isGeometry: (v) => v instanceof Uint8Array, toWkb: (v) => v, fromWkb: (v) => v, area: () => 4 });`,
  );
  const { status, stdout } = geoframe(cwd, "check", "flat.mjs");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^intersects +borrowed$/m);
  expect(stdout).toContain("input:  POINT (0 0)\n  result: it gave 4, not 0.");
  const [result] = JSON.parse(geoframe(cwd, "check", "flat.mjs", "--json").stdout);
  expect(result).toMatchObject({
    name: "flat",
    capabilities: { area: "native" },
    failures: [{ member: "area" }, {}],
  });
});

describe("new-adapter", () => {
  test("names the backend after the package, and leaves no placeholder", () => {
    const cwd = newProject();
    const { stdout } = geoframe(cwd, "new-adapter", "@acme/geoframe-pins", "--geoframe", "^0.1.0", "--json");
    const { backend, dir, files } = JSON.parse(stdout);
    const read = (file) => readFileSync(join(cwd, "geoframe-pins", file), "utf8");
    expect([backend, existsSync(dir)]).toEqual(["pins", true]);
    expect(files).toContain(".gitignore");
    expect(files.filter((file) => read(file).includes("{{"))).toEqual([]);
    expect(JSON.parse(read("package.json")).peerDependencies).toHaveProperty("geoframe");
  });

  test.each(["My Engine", "../up", "a'b", "", "fs", "geoframe-geos", "full"])(
    "writes nothing for %j",
    (name) => {
      const cwd = newProject();
      mkdirSync(join(cwd, "full"));
      writeFileSync(join(cwd, "full/notes.txt"), "");
      const { status, stderr } = geoframe(cwd, "new-adapter", name);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: new-adapter: .*\n$/)]);
      expect([...readdirSync(cwd), ...readdirSync(join(cwd, "full"))]).toEqual([
        "full",
        "node_modules",
        "notes.txt",
      ]);
    },
  );

  test("has an outline of each optional member", () => {
    const outlines = readFileSync(join(root, "templates/outlines/src/outlines.ts"), "utf8");
    expect(
      [...PREDICATES, ...OPERATION_MEMBERS].filter((name) => !outlines.includes(`  ${name}: (`)),
    ).toEqual([]);
  });
});

describe("examples", () => {
  test("OpenLayers passes the kit in under 40 lines, and loses no empty geometry", () => {
    const cwd = projectWith("openlayers");
    expect(readFileSync(join(root, "examples/openlayers.ts"), "utf8").split("\n").length).toBeLessThan(40);
    expect(geoframe(cwd, "check", "example.mjs").stdout).toMatch(/openlayers: \d+ checks, 0 failed\.\n$/);
    const wkt = ["POINT EMPTY", "MULTIPOINT (EMPTY, (1 2))", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"];
    const script = `import { frame } from "geoframe"; import "./example.mjs";
      const shapes = frame({ at: ${JSON.stringify(wkt)} }, { wkt: "at", backend: "openlayers" });
      console.log(JSON.stringify([shapes.toWkt(), shapes.matches(shapes), shapes.pull("at")[2].getArea()]));`;
    expect(JSON.parse(node(cwd, ["--input-type=module", "-e", script]).stdout)).toEqual([
      wkt,
      [[], [1, 2], [1, 2]],
      16,
    ]);
  });

  test.each(["geos", "jsts", "turf"])("a setting loads %s alone", (engine) => {
    const { stdout } = node(projectWith("engine-from-setting"), ["example.mjs"], { GEOMETRY_ENGINE: engine });
    expect(stdout).toBe(`Loaded: ${engine}\nIn a field, by ${engine}: a\n`);
  });

  test("two requests at once use two engines", () => {
    expect(node(projectWith("engine-per-request"), ["example.mjs"]).stdout).toBe(
      'jsts: {"xmin":0,"ymin":0,"xmax":4,"ymax":3}\nturf: {"xmin":5,"ymin":5,"xmax":7,"ymax":9}\n',
    );
  });
});
