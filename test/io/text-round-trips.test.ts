import fc from "fast-check";
import { frame, read, writeBytes } from "geoframe";
import { describe, expect, test } from "vitest";
import { contentsOf, failure, readAs, warningsOf } from "./reading.js";

const asText = async (source, options) => new TextDecoder().decode(await writeBytes(source, options));
const again = async (source, options) => read(await writeBytes(source, options), { format: options.format });
const shapes = (wkt, crs = 4326) => frame({ geometry: wkt }, { wkt: "geometry", crs });
const FORMATS = [
  { format: "geojson" },
  { format: "geojsonl" },
  { format: "geojsons" },
  { format: "csv", geometryEncoding: "ewkt" },
  { format: "csv", geometryEncoding: "wkb", delimiter: ";" },
  { format: "tsv", geometryEncoding: "ewkt" },
];

describe.each(FORMATS)("%j", (options) => {
  test("keeps types, nulls, order and the CRS", async () => {
    const before = frame(
      new Map(
        Object.entries({
          name: ["Mühle 東京", "", null],
          where: ["POINT Z (1.123456789012345 2 3)", "POLYGON ((0 0, 0 1, 1 1, 0 0))", null],
          code: ["007", "8", null],
          day: [new Date("2024-02-29"), new Date("1900-01-01T01:02:03.004Z"), null],
          looksLikeDay: ["2024-02-29", "2024-03-01", null],
          ["__proto__"]: [1.234, 2 ** 60, null],
          far: [Infinity, -Infinity, null],
          key: [2n ** 63n - 1n, 1n, null],
          flag: [true, false, null],
          nothing: [null, null, null],
        }),
      ),
      { wkt: "where", crs: 3857 },
    ).rename(options.geometryEncoding === "wkb" ? { geom: "where" } : {});
    await warningsOf(async () =>
      expect(contentsOf(await again(before, options))).toEqual(contentsOf(before)),
    );
  });

  test("keeps any text", async () => {
    const piece = fc.constantFrom(
      ..."'\"=+-@,;|. \t\r\n1a",
      "234",
      "NA",
      "true",
      "2024-01-02",
      "Inf",
      "\u00a0",
    );
    const cells = fc.array(fc.option(fc.string({ unit: piece, maxLength: 4 })), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.asyncProperty(cells, async (text) => {
      const before = frame({ text, n: text.map((_, i) => i) });
      expect((await again(before, options)).toRows()).toEqual(before.toRows());
    });
    await warningsOf(() => fc.assert(property, { seed: 1, numRuns: 300 }));
  });
});

describe("GeoJSON", () => {
  const format = "geojson";

  test("is plain when nothing more is needed, and names a CRS that is not WGS 84", async () => {
    const rows = [{ id: "a", n: 1, geometry: { type: "Point", coordinates: [1, 2] } }];
    const features = [
      { type: "Feature", id: "a", properties: { id: "a", n: 1 }, geometry: rows[0].geometry },
    ];
    const written = async (crs) => JSON.parse(await asText(frame(rows, { crs }), { format }));
    expect(await written(4326)).toEqual({ type: "FeatureCollection", features });
    expect((await written(27700)).crs.properties.name).toBe("urn:ogc:def:crs:EPSG::27700");
    expect((await again(frame(rows), { format })).crs).toBe(null);
    const custom = frame(rows, { crs: "+proj=laea +lat_0=12 +lon_0=34 +datum=WGS84" });
    expect((await again(custom, { format })).crs.equals(custom.crs)).toBe(true);
  });

  test("keeps ids apart from a property id", async () => {
    const feature = { type: "Feature", id: 7, properties: { id: "b" }, geometry: null };
    const before = (await readAs("a.json", JSON.stringify(feature))).frame;
    expect(JSON.parse(await asText(before, { format })).features).toEqual([feature]);
    expect(JSON.parse(await asText(before, { format, id: null })).features[0].id).toBeUndefined();
  });

  test("keeps nested and mixed values, small bigints, and the columns of no rows", async () => {
    const nested = [{ a: [1n, new Date(0), { $date: "x" }] }, Uint8Array.of(1, 255)];
    const before = frame({ nested, mixed: ["1", 1], big: [1n, 2n], geometry: [null, null] }, { crs: 4326 });
    for (const each of [before, before.slice(0, 0)])
      expect(contentsOf(await again(each, { format }))).toEqual(contentsOf(each));
    const inner = shapes(["POINT (1 2)"]).mutate({ day: () => new Date(0) });
    expect(contentsOf((await again(frame([{ inner }]), { format })).pull("inner")[0])).toEqual(
      contentsOf(inner),
    );
  });

  test.each(["geojson", "geojsonl"])("%s keeps roles", async (format) => {
    const rows = [1, 2].map((day) => ({
      site: "a",
      day: new Date(day * 86_400_000),
      geometry: "POINT (1 2)",
    }));
    const sites = frame(rows, { wkt: "geometry", crs: 4326 });
    const after = await again(sites.withTime("day").tag({ place: "site" }), { format });
    expect([after.timeName, after.tags]).toEqual(["day", { place: "site" }]);
    const cube = sites.asCube({ key: "site", index: "day" });
    expect(String((await again(cube, { format })).faceTemporal())).toBe(String(cube.faceTemporal()));
  });

  test("warns once each of M and curves", async () => {
    const lossy = shapes(["POINT M (1 2 3)", "POINT M (1 2 4)", "CIRCULARSTRING (0 0, 1 1, 2 0)"]);
    expect(await warningsOf(() => writeBytes(lossy, { format }))).toEqual([
      expect.stringMatching(/no M values/),
      expect.stringMatching(/no curves/),
    ]);
  });

  test("follows RFC 7946 on request", async () => {
    const strict = (wkt, crs) => again(shapes([wkt], crs), { format, rfc7946: true });
    expect((await strict("POLYGON ((0 0, 0 1, 1 1, 0 0))")).toWkt()).toEqual([
      "POLYGON ((0 0, 1 1, 0 1, 0 0))",
    ]);
    expect((await strict("LINESTRING (178 0, -178 2)")).toWkt()).toEqual([
      "MULTILINESTRING ((178 0, 180 1), (-180 1, -178 2))",
    ]);
    // A degree along the equator of Web Mercator's sphere.
    const moved = await strict(`POINT (${(6378137 * Math.PI) / 180} 0)`, 3857);
    expect([moved.crs.epsg, moved.bbox.xmin]).toEqual([4326, expect.closeTo(1, 9)]);
    await expect(strict("POINT (1 2)", null)).rejects.toMatchObject(failure(/needs a CRS/));
  });
});

describe("CSV", () => {
  const format = "csv";

  test("no cell or header can start a formula", async () => {
    const before = frame({ "=h": ["=1+1", "+a", "-a", "@a", " =a", "\t1", "'=a", "-5"] });
    expect(await asText(before, { format })).toBe(`'=h\n'=1+1\n'+a\n'-a\n'@a\n' =a\n"'\t1"\n''=a\n"-5"\n`);
    expect((await again(before, { format })).toRows()).toEqual(before.toRows());
  });

  test("points can be x and y, which nothing else can", async () => {
    const options = { format, x: "lon", y: "lat" };
    const points = shapes(["POINT (1.5 2)", null]);
    expect(await asText(points, options)).toBe('lon,lat\n1.5,2\n"",\n');
    expect(contentsOf(await again(points, options)).geometry).toEqual(contentsOf(points).geometry);
    await expect(writeBytes(shapes(["LINESTRING (0 0, 1 1)"]), options)).rejects.toMatchObject(
      failure(/row 0, column "lon": x and y cannot hold a LineString/),
    );
  });

  test("says what it cannot hold", async () => {
    const lossy = shapes(["POINT (1 2)"]).mutate({ list: () => [1] });
    expect(await warningsOf(() => writeBytes(lossy, { format }))).toEqual([
      expect.stringMatching(/does not name its CRS, WGS 84/),
      expect.stringMatching(/"list" is nested/),
    ]);
  });

  test("quotes mean nothing in a file that has them everywhere", async () => {
    expect((await readAs("a.csv", '"k","v"\n"a","7"\n')).frame.pull("v")).toEqual([7]);
    expect((await readAs("a.csv", 'k,v\na,"7"\n')).frame.pull("v")).toEqual(["7"]);
  });
});
