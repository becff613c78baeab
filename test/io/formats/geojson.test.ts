import { fromGeoJSON } from "geoframe";
import { expect, test } from "vitest";
import { failure, readAs } from "../reading.js";

const POINT = '{"type":"Point","coordinates":[1,2]}';
const feature = (properties, more = "") =>
  `{"type":"Feature",${more}"properties":${properties},"geometry":${POINT}}`;
const collection = (features, more = "") =>
  `{"type":"FeatureCollection",${more}"features":[\n${features.join(",\n")}\n]}`;
const geojson = (text, options = {}) => readAs("a.geojson", text, options);

test("a collection, a feature and a geometry each make a frame", () => {
  for (const text of [collection([feature("null")]), feature("{}"), POINT]) {
    expect(fromGeoJSON(JSON.parse(text)).toWkt()).toEqual(["POINT (1 2)"]);
  }
  expect(fromGeoJSON(JSON.parse(collection([]))).columnNames).toEqual(["geometry"]);
  expect(() => fromGeoJSON([])).toThrow(/fromGeoJSON: expected a GeoJSON FeatureCollection/);
});

test("ids are kept, beside a property of the same name if it differs", async () => {
  const names = async (properties) => (await geojson(feature(properties, '"id":"a",'))).frame.columnNames;
  expect(await names('{"v":1}')).toEqual(["id", "v", "geometry"]);
  expect(await names('{"v":1,"id":"a"}')).toEqual(["v", "id", "geometry"]);
  expect(await names('{"id":"b","geometry":"round"}')).toEqual([
    "feature_id",
    "id",
    "geometry",
    "geometry_2",
  ]);
});

test("columns come in the order written, whatever their names", async () => {
  const { frame } = await geojson(
    collection([feature('{"n":{"1990":1},"2020":1,"1990":2}', '"id":1,'), feature('{"__proto__":3}')]),
  );
  expect(frame.columnNames).toEqual(["id", "n", "2020", "1990", "__proto__", "geometry"]);
  expect(frame.pull("__proto__")).toEqual([null, 3]);
});

test("64-bit integers keep every digit", async () => {
  const { frame } = await geojson(
    collection([
      feature('{"k":-9007199254740993,"s":"\\":9007199254740993,","f":0.12345678901234568}'),
      feature('{"k":1}'),
    ]),
  );
  expect(frame.pull("k")).toEqual([-9007199254740993n, 1n]);
  expect([frame.pull("s")[0], frame.pull("f")[0]]).toEqual(['":9007199254740993,', 0.12345678901234568]);
});

test("ISO dates become dates, unless types says otherwise", async () => {
  const text = feature('{"day":"2024-02-29","code":"7"}');
  expect((await geojson(text)).frame.pull("day")).toEqual([new Date("2024-02-29")]);
  const { frame } = await geojson(text, { types: { day: "text", code: "number" } });
  expect([frame.pull("day"), frame.pull("code")]).toEqual([["2024-02-29"], [7]]);
});

test.each([
  ['{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}}', 3857],
  ['{"type":"name","properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}}', 4326],
  ['{"type":"EPSG","properties":{"code":3857}}', 3857],
  ["null", undefined],
])("the crs member %s", async (member, epsg) => {
  expect((await geojson(collection([feature("{}")], `"crs":${member},`))).frame.crs?.epsg).toBe(epsg);
});

test("coordinates that cannot be degrees get no CRS, and a warning", async () => {
  const far = collection([feature("{}"), feature("{}").replace("[1,2]", "[500000,2]")]);
  for (const options of [{}, { bbox: [0, 0, 5, 5] }]) {
    const { frame, codes } = await geojson(far, options);
    expect([frame.crs, codes]).toEqual([null, ["unknown-crs"]]);
  }
  expect((await geojson(far, { crs: null })).codes).toEqual([]);
});

test.each([
  [
    collection([feature("{}"), feature("{}")]).slice(0, -10),
    /a\.geojson": line 3: the JSON stops before its end/,
  ],
  [collection([feature("{}"), feature('{"v":NaN}')]), /line 3: the JSON is not valid at "NaN/],
  [collection([feature("{}"), feature("{}").replace("[1,2]", '[1,"a"]')]), /feature 1: /],
  [collection([POINT]), /feature 0 must be an object whose type is "Feature"/],
  [collection([feature("5")]), /feature 0: "properties" must be an object/],
  [collection([], '"crs":{"type":"link","properties":{"href":"a.prj"}},'), /names no CRS/],
])("refusal %#", (text, message) => expect(geojson(text)).rejects.toMatchObject(failure(message)));
