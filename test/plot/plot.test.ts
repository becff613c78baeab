import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { frame, onWarning, read } from "geoframe";
import { plot } from "geoframe/plot";
import "geoframe/s2";
import { SaxesParser } from "saxes";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";

const shapes = (geometry, crs = null, columns = {}) =>
  frame({ ...columns, geometry }, { wkt: "geometry", crs });
const box = (x0, y0, x1, y1) => `(${x0} ${y0}, ${x1} ${y0}, ${x1} ${y1}, ${x0} ${y1}, ${x0} ${y0})`;
const dots = (v) =>
  shapes(
    v.map((_, i) => `POINT (${i} ${i})`),
    null,
    { v },
  );

/** Every element of a map, by a strict XML parser. */
function elements(map, name) {
  const found = [];
  const parser = new SaxesParser();
  parser.on("opentag", (tag) => found.push({ ...tag.attributes, name: tag.name, text: "" }));
  parser.on("text", (text) => found.length > 0 && (found.at(-1).text += text.trim()));
  parser.write(map.toSvg()).close();
  return found.filter((each) => each.name === name);
}
const texts = (map) => elements(map, "text").map(({ text }) => text);
const fills = (map) => elements(map, "circle").map(({ fill }) => fill);
const rings = (path) =>
  path.d
    .split("M")
    .slice(1)
    .map((ring) =>
      ring
        .replace("Z", "")
        .split(" ")
        .map((vertex) => vertex.split(",").map(Number)),
    );
const areaOf = (ring) =>
  Math.abs(ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0], 0)) / 2;
const drawnAreas = (map) =>
  elements(map, "path").map((path) => rings(path).reduce((sum, ring) => sum + areaOf(ring), 0));

function warningsOf() {
  const codes = [];
  onTestFinished(onWarning(({ code }) => codes.push(code)));
  return codes;
}

describe("geometry", () => {
  beforeAll(() => initWasm(readFileSync("node_modules/@resvg/resvg-wasm/index_bg.wasm")));

  test.each([4326, 3857, null])("a hole is a hole, whichever way the rings run, in CRS %s", (crs) => {
    for (const shell of [box(0, 0, 9, 9), box(9, 0, 0, 9)]) {
      for (const hole of [box(3, 3, 6, 6), box(6, 3, 3, 6)]) {
        const map = plot(shapes([`POLYGON (${shell}, ${hole})`], crs), {
          fill: "red",
          width: 200,
          height: 200,
        });
        const { pixels } = new Resvg(map.toSvg()).render();
        const green = (x) => pixels[4 * (100 * 200 + x) + 1];
        expect([10, 40, 100, 160].map(green)).toEqual([255, 0, 255, 0]);
      }
    }
  });

  test("projected data keeps its proportions, with north up", () => {
    const map = plot(shapes(["POINT (500000 4000000)", "POINT (500200 4000100)"], 32617));
    const [a, b] = elements(map, "circle");
    expect((b.cx - a.cx) / (a.cy - b.cy)).toBeCloseTo(2, 2);
  });

  // On a sphere, a box's area is its width times the difference of the sines of its latitudes.
  test.each([
    ["a region", [0, 0, 20, 10], [0, 50, 20, 60]],
    ["the world", [-180, -90, 180, 90], [100, 50, 170, 80]],
    ["the antimeridian", [170, 0, 190, 10], [-170, 20, -160, 30]],
    ["a pole", [-180, 80, 180, 90], [0, 60, 90, 70]],
    ["longitudes to 360", [0, -60, 360, 60], [170, 0, 200, 10]],
  ])("the default projection keeps areas for %s", (_, ...boxes) => {
    const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
    const [a, b] = boxes.map(([x0, y0, x1, y1]) => (x1 - x0) * (sine(y1) - sine(y0)));
    const [first, second] = drawnAreas(
      plot(
        shapes(
          boxes.map((each) => `POLYGON (${box(...each)})`),
          4326,
        ),
      ),
    );
    expect(first / second / (a / b)).toBeCloseTo(1, 2);
  });

  test("countries stitched across the antimeridian or round a pole have their true share", async () => {
    const world = await read("node_modules/world-atlas/countries-110m.json", { layer: "countries" });
    const { geoArea } = await import("d3-geo");
    const onSphere = world.toGeoJSON().features.map((feature) => geoArea(feature));
    const drawn = drawnAreas(plot(world));
    const ratio = (name) =>
      drawn[world.pull("name").indexOf(name)] / onSphere[world.pull("name").indexOf(name)];
    for (const name of ["Russia", "Fiji", "Antarctica"])
      expect(ratio(name) / ratio("Brazil")).toBeCloseTo(1, 1);
  });

  test("on s2, a line takes the short way round", () => {
    const line = shapes(["LINESTRING (140 35, -120 35)"], 4326).withBackend("s2");
    const world = shapes([`POLYGON (${box(-180, -90, 180, 90)})`], 4326);
    expect(rings(elements(plot([world, line]), "path")[1])).toHaveLength(2);
  });

  test("a layer is moved to the map's CRS, and a backdrop does not frame it", () => {
    const places = shapes(["POINT (10 50)", "POINT (11 51)"], 4326);
    const backdrop = { frame: shapes([`POLYGON (${box(-50, 0, 50, 80)})`], 4326), fit: false };
    const [a, b, c, d] = elements(plot([backdrop, places, places.transform(3857)]), "circle");
    expect([c, d]).toEqual([a, b]);
    expect(a.cy - b.cy).toBeGreaterThan(500);
  });

  test.each([
    [[]],
    [[null, "POINT EMPTY"]],
    [["POINT (1 2)"]],
    [["CIRCULARSTRING (0 0, 1 1, 2 0)", "GEOMETRYCOLLECTION Z (POINT Z (1 2 3))"]],
  ])("draws %j", (wkt) => {
    for (const crs of [4326, null]) {
      const map = plot(shapes(wkt, crs, { v: wkt.map(() => null) }), { fill: "v" });
      expect(map.toHtml()).not.toMatch(/NaN|Infinity/);
      expect(elements(map, "circle").length + elements(map, "path").length).toBe(
        wkt.filter((each) => each?.includes("(")).length,
      );
    }
  });

  test("a backdrop of the whole world surrounds data in a local projection", () => {
    const codes = warningsOf();
    const world = { frame: shapes([`POLYGON (${box(-180, -90, 180, 90)})`], 4326), fit: false, fill: "red" };
    const sites = shapes(["POINT (400000 4000000)", "POINT (600000 4100000)"], 32617);
    const { pixels } = new Resvg(plot([world, sites], { width: 200, height: 200 }).toSvg()).render();
    expect([25, 175].flatMap((y) => [25, 175].map((x) => pixels[4 * (200 * y + x) + 1]))).toEqual([
      0, 0, 0, 0,
    ]);
    expect(codes).toEqual([]);
  });

  test("rows that cannot be drawn are reported", () => {
    const codes = warningsOf();
    plot(shapes(["POINT (-100 40)", "POINT (10 50)"], 4326), { projection: "albers-usa" });
    plot(dots([1, null]), { size: "v" });
    expect(codes).toEqual(["not-drawn", "not-drawn"]);
  });
});

describe("scales", () => {
  test("numbers run along viridis, and null is grey", () => {
    const map = plot(dots([0, 50, 100, null]), { fill: "v" });
    // The ends and the middle of matplotlib's table.
    expect(fills(map)).toEqual(["#440154", "#21918c", "#fde725", "#d9d9d9"]);
    expect(texts(map)).toEqual(["v", "0", "20", "40", "60", "80", "100", "No data"]);
    expect(fills(plot(dots([1n, 10n, 100n]), { fill: "v", scale: "log" }))[1]).toBe("#21918c");
  });

  test("a class starts at its break, and the legend has its colour", () => {
    const map = plot(dots([9, 10, 20]), {
      fill: "v",
      breaks: [10, 20],
      palette: ["red", "lime", "blue"],
      legend: "Rate",
    });
    expect(fills(map)).toEqual(["#ff0000", "#00ff00", "#0000ff"]);
    expect(texts(map)).toEqual(["Rate", "20 or more", "10 to 20", "Under 10"]);
    expect(
      elements(map, "rect")
        .slice(1)
        .map(({ fill }) => fill),
    ).toEqual(fills(map).reverse());
  });

  test("quantiles hold equal numbers of rows", () => {
    const colours = fills(
      plot(dots([1, 2, 3, 4, 5, 6, 70, 80, 900, 1000]), { fill: "v", scale: "quantile" }),
    );
    expect(colours.map((colour) => colours.indexOf(colour))).toEqual([0, 0, 2, 2, 4, 4, 6, 6, 8, 8]);
  });

  test("categories are sorted, and a legend that would mislead is a note", () => {
    expect(texts(plot(dots(["b", "__proto__", "b"]), { fill: "v" }))).toEqual(["v", "__proto__", "b"]);
    expect(texts(plot(dots([10, 9]), { fill: "v", scale: "category" }))).toEqual(["v", "9", "10"]);
    expect(texts(plot(dots(["a", "b"]), { fill: "v", palette: ["red"] }))).toContain("colours repeat");
  });

  test("dates are labelled as dates", () => {
    expect(texts(plot(dots([new Date("2020-01-01"), new Date("2020-01-03")]), { fill: "v" }))).toContain(
      "2020-01-02",
    );
  });

  test("a point's area is its value, and the largest is drawn first", () => {
    const [large, small] = elements(plot(dots([25, 100]), { size: "v", legend: false }), "circle");
    expect(large.r / small.r).toBe(2);
  });
});

describe("output", () => {
  test("text stays text", () => {
    const text = `<a href="x">&'`;
    const map = plot(dots([text, "\u0000\ud800"]), { fill: "v", title: text, caption: text, legend: text });
    expect(texts(map)).toEqual([text, text, "\\u0000\ufffd", text, text]);
  });

  test("the page holds only the columns in hover", () => {
    expect(plot(dots(["private"])).toHtml()).toContain("private");
    expect(plot(dots(["private"]), { hover: [] }).toHtml()).not.toContain("private");
  });

  test("a PNG shows its text, and warns of a script that it cannot", async () => {
    const codes = warningsOf();
    const png = (title) => plot(dots([1]), { title, width: 300, height: 200 }).toPng();
    const first = Buffer.from(await png("Мир"));
    expect([first.toString("latin1", 1, 4), first.readUInt32BE(16), first.readUInt32BE(20)]).toEqual([
      "PNG",
      600,
      400,
    ]);
    expect(first.equals(await png("Рим"))).toBe(false);
    expect(codes).toEqual([]);
    await png("東京");
    expect(codes).toEqual(["missing-font"]);
  });

  test("save goes by the extension, and a failure leaves the old file", async () => {
    const folder = mkdtempSync(join(tmpdir(), "geoframe-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const map = plot(dots([1]));
    await map.save(join(folder, "a.HTML"));
    expect(readFileSync(join(folder, "a.HTML"), "utf8")).toBe(map.toHtml());
    const old = join(folder, "old.png");
    writeFileSync(old, "old");
    await expect(map.save(old, { overwrite: false })).rejects.toThrow(/old.png.*exists/);
    await expect(map.save(old, { pixelRatio: 100 })).rejects.toMatchObject({ code: "limit" });
    await expect(map.save(join(folder, "a.jpg"))).rejects.toThrow(/\.svg, \.png or \.html/);
    expect([readFileSync(old, "utf8"), readdirSync(folder).sort()]).toEqual(["old", ["a.HTML", "old.png"]]);
  });
});

test.each([
  [() => plot(dots([1]), { fill: "V" }), "unknown-column", /Did you mean "v"/],
  [() => plot(dots([1]), { titel: "" }), "bad-input", /Did you mean "title"/],
  [() => plot([dots([1]), { frame: dots([1]), fil: "v" }]), "bad-input", /layer 1: .*"fill"/],
  [() => plot(dots([1]), { stroke: 'red" onload="' }), "bad-input", /CSS colour/],
  [() => plot(dots([0, 1]), { fill: "v", scale: "log" }), "bad-input", /above 0/],
  [() => plot(dots(["a"]), { fill: "v", scale: "quantile" }), "bad-input", /needs numbers/],
  [() => plot(dots([1]), { fill: "v", breaks: [2, 1] }), "bad-input", /ascending/],
  [() => plot(dots([1]), { palette: "blues" }), "bad-input", /no effect/],
  [() => plot(dots([1, -1]), { size: "v" }), "bad-input", /row 1 is -1/],
  [() => plot(dots([1]), { projection: "mercator" }), "bad-input", /longitude and latitude/],
  [() => plot(dots([1]).dropGeometry()), "bad-input", /no active geometry/],
  [() => plot(shapes(["POINT (40 -100)"], 4326)), "bad-input", /swapped/],
  [() => plot([dots([1]), shapes(["POINT (1 2)"], 4326)]), "crs-mismatch", /none/],
  [() => plot(dots([1]).slice(new Array(500_001).fill(0))), "limit", /500,000/],
])("bad input %# is refused", (call, code, message) => {
  expect(call).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});
