import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { geom, read } from "geoframe";
import { expect, test, vi } from "vitest";
import { inFlagTerms } from "../../cli/files/advice.js";
import { ProgressBar } from "../../cli/files/progress-bar.js";
import { useBuiltPackage } from "../support/built-package.js";

const newProject = useBuiltPackage();
const MAIN = "node_modules/geoframe/dist/cli/main.js";

const zone = (x, side) =>
  `${side},z${x},${x + 1},"SRID=3857;POLYGON ((${x} 0, ${x + 1} 0, ${x + 1} 1, ${x} 1, ${x} 0))"`;
const FILES = {
  "zones.csv": ["side,zone,people,wkt", zone(0, "west"), zone(1, "west"), zone(2, "east")].join("\n"),
  // 0.00002° is 2.2 m from the origin, so in the third zone.
  "sites.csv": "Site;Latitude;Longitude\r\nMühle;0,000004;0,00002\r\n\r\n\x1b[2JFar;5,5;180\r\n",
  "owners.csv": "code,owner\nz1,Town\n",
  "bowtie.csv": 'wkt\n"POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))"\n',
  "cut.geojson": '{"type":"FeatureCollection","features":[{"type":',
};

function project() {
  const cwd = newProject();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  const run = (line, input = "") =>
    spawnSync(process.execPath, [MAIN, ...line.split(" ")], { cwd, input, encoding: "utf8" });
  const output = (line, input = "") => {
    const { status, stdout, stderr } = run(line, input);
    expect([status, stderr]).toEqual([0, ""]);
    return stdout;
  };
  return { cwd, run, output, result: (line, input = "") => read(new Blob([output(line, input)])) };
}

test("info describes a file, and prints no control character of its", () => {
  const { output } = project();
  const printed = output("info - --from csv --bbox 170,0,180,10", FILES["sites.csv"]);
  expect(printed).toMatch(/Rows: +1\nGeometry: +Point \(XY\)\n.*\nCRS: +WGS 84/);
  expect(printed).toContain("\\u001b[2JFar");
  expect(JSON.parse(output("info zones.csv --json"))).toMatchObject({
    rows: 3,
    bbox: { xmin: 0, ymin: 0, xmax: 3, ymax: 1 },
    crs: { id: "EPSG:3857" },
  });
});

test("convert transforms, and replaces a file only when told to and only with a whole one", async () => {
  const { cwd, run, output } = project();
  writeFileSync(join(cwd, "out.geojson"), "old");
  expect(run("convert sites.csv out.geojson").stderr).toMatch(/exists. Add --overwrite/);
  expect(run("convert cut.geojson out.geojson --overwrite").stderr).toMatch(/^error: .*cut.geojson[^\n]*\n$/);
  expect(readFileSync(join(cwd, "out.geojson"), "utf8")).toBe("old");
  output("convert sites.csv out.geojson --crs 3857 --overwrite");
  const sites = await read(join(cwd, "out.geojson"));
  expect(sites.crs.epsg).toBe(3857);
  expect(sites.bbox.xmax).toBeCloseTo(Math.PI * 6378137);
});

test.each([
  ["sites.csv zones.csv - --crs 3857 --predicate within --backend turf", "zone", ["z2", null]],
  ["sites.csv zones.csv - --crs 3857 --how right", "Site", ["Mühle", null, null]],
  ["sites.csv zones.csv - --crs 3857 --nearest --right-columns zone", "zone", ["z2", "z2"]],
  ["zones.csv owners.csv - --by zone=code", "owner", [null, "Town", null]],
])("join %s", async (line, column, values) => {
  expect((await project().result(`join ${line}`)).pull(column)).toEqual(values);
});

test("dissolve summarises what is piped in, and plot draws what it pipes out", async () => {
  const { output } = project();
  const piped = output("dissolve - - --by side --sum people --count zones", FILES["zones.csv"]);
  const sides = await read(new Blob([piped]));
  expect(sides.mutate({ around: geom().length() }).dropGeometry().toRows()).toEqual([
    { side: "east", people_sum: 3, zones: 1, around: 4 },
    { side: "west", people_sum: 3, zones: 2, around: 6 },
  ]);
  const svg = output("plot - - --fill side --over sites.csv --over-bbox 0,0,1,1", piped);
  expect([svg.match(/<path/g).length, svg.match(/<circle/g).length]).toEqual([2, 1]);
  expect(svg).toContain(">west<");
});

test("plot writes a PNG", () => {
  const { cwd, output } = project();
  output("plot zones.csv map.png --fill people --width 300");
  expect(readFileSync(join(cwd, "map.png")).readUInt32BE(16)).toBe(600);
});

test.each([
  ["join sites.csv zones.csv -", /--crs EPSG:3857/],
  ["convert bowtie.csv - --crs 4326", /has no CRS.*--input-crs/],
  ["dissolve bowtie.csv -", /--make-valid/],
  ["plot owners.csv -", /no geometry.*--x and --y/],
  ["info -", /standard input: the file is empty/],
])("%s says what to do", (line, message) => {
  const { status, stdout, stderr } = project().run(line);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.each([
  ['Pass dateOrder: "dmy" or dateOrder: "mdy".', "Pass --right-date-order dmy or --right-date-order mdy."],
  ['Mend it, or pass types: { "a b": "text" }.', 'Mend it, or pass --right-types "a b"=text.'],
  ["To allow that, raise maxZipDepth.", "To allow that, raise --right-max-zip-depth."],
  ["(pass crs to read without it)", "(pass --right-input-crs to read without it)"],
  ['line 4: "pass constructor"', 'line 4: "pass constructor"'],
])("advice names flags: %s", (advice, reworded) => {
  expect(inFlagTerms(advice, "reading", "right-")).toBe(reworded);
});

test("an interruption leaves no temporary file", async () => {
  const { cwd } = project();
  const TMPDIR = join(cwd, "temporary");
  mkdirSync(TMPDIR);
  const child = spawn(process.execPath, [MAIN, "convert", "-", "out.csv"], {
    cwd,
    env: { ...process.env, TMPDIR },
  });
  await vi.waitFor(() => expect(readdirSync(TMPDIR, { recursive: true })).toHaveLength(2), 60_000);
  child.kill("SIGINT");
  expect([(await once(child, "exit"))[0], readdirSync(TMPDIR)]).toEqual([130, []]);
});

test("the progress bar fits a terminal's line, and is not drawn elsewhere", () => {
  vi.stubEnv("TERM", "xterm");
  const drawn = (isTTY) => {
    let text = "";
    const bar = new ProgressBar({ isTTY, columns: 40, write: (part) => (text += part) });
    bar.show("Reading a file with a long name", { unit: "bytes", done: 5, total: 10 });
    bar.clear();
    return text;
  };
  expect(drawn(true)).toBe("\r\x1b[KReading a fil… ██████████░░░░░░░░░░ 50%\r\x1b[K");
  expect(drawn(false)).toBe("");
  vi.unstubAllEnvs();
});
