import fc from "fast-check";
import { read } from "geoframe";
import * as t from "io-ts";
import { describe, expect, test } from "vitest";
import { failure, readAs } from "../reading.js";

const csv = (contents, options = {}) => readAs("a.csv", contents, options);
const column = (cells, options = {}, delimiter = ";") =>
  csv(
    ["k", ...cells.map(() => "a")].map((key, i) => `${key}${delimiter}"${["v", ...cells][i]}"`).join("\n"),
    options,
  );

test("vega-datasets' airports", async () => {
  const airports = await read("node_modules/vega-datasets/data/airports.csv");
  expect([airports.length, airports.crs.epsg]).toEqual([3376, 4326]);
  expect(airports.toWkt()[0]).toBe("POINT (-89.23450472 31.95376472)");
  expect(airports.pull("iata")).toContain("0E8");
});

describe("layout", () => {
  test.each([
    "n,v\na,1.5\nb,2",
    "n,v\r\na,1.5\rb,2\n\n",
    "n\tv\na\t1.5\n\t\nb\t2\n",
    "n|v\na|1.5\nb|2\n\x1a",
    "n;v\na;1,5\nb;2\n",
    "sep=;\nn;v\na;1,5\nb;2\n",
    ' n , v \n "a" , 1.5\nb, 2\n',
    "n,v,,\na,1.5,,\nb,2,,,\n",
    "Sites\n\nn,v\na,1.5\nb,2\n",
    "Sites, north, 2024;\n;\nn;v\na;1,5\nb;2\n",
  ])("%j", async (text) => {
    expect((await csv(text)).frame.toRows()).toEqual([
      { n: "a", v: 1.5 },
      { n: "b", v: 2 },
    ]);
  });

  test("any quoted text survives", async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a", ;\t\r\né'), minLength: 1 });
    await fc.assert(
      fc.asyncProperty(fc.array(cell, { minLength: 1 }), async (cells) => {
        const { frame } = await column(
          cells.map((text) => text.replaceAll('"', '""')),
          {},
          ",",
        );
        expect(frame.pull("v")).toEqual(cells);
      }),
      { seed: 1 },
    );
  });

  test("titles are reported, and skip overrides them", async () => {
    expect((await csv("Sites\nBy,me\nn,v,w\na,1,2\nb,3,4")).warnings[0].message).toMatch(
      /a\.csv": line 3 was taken as the header/,
    );
    const { frame, codes } = await csv('"odd,title\nn,v\na,1', { skip: 1 });
    expect([frame.columnNames, codes]).toEqual([["n", "v"], []]);
  });

  test("every column gets a name of its own", async () => {
    const { frame, codes } = await csv(",a,a,__proto__,2020\n1,2,3,4,5");
    expect([frame.columnNames, codes]).toEqual([
      ["column_1", "a", "a_3", "__proto__", "2020"],
      ["column-name"],
    ]);
  });

  test.each([
    ['a,b\n"x\ny",1\n2\n', /line 4 has 1 cell, but the header on line 1 has 2/],
    ["a,b\n1,2,3\n4,5,6\n", /line 2 has 3 cells/],
    ['a,b\n1,2\n"3,4\n', /line 3: a quote is never closed/],
    ['a,b\n"1"2,3\n', /line 2: a cell goes on after its closing quote/],
  ])("refuses %j", (text, message) => expect(csv(text)).rejects.toMatchObject(failure(message)));
});

describe("encodings", () => {
  test("Windows-1252 is assumed aloud", async () => {
    const { frame, codes } = await csv(Buffer.from("a,b\nM\xfchle \x80,1", "latin1"));
    expect([frame.pull("a"), codes]).toEqual([["Mühle €"], ["assumed-encoding"]]);
  });

  test("another code page can be named", async () => {
    const { frame, codes } = await csv(Buffer.from("a,b\n\xcc\xe8\xf0,1", "latin1"), {
      encoding: "windows-1251",
    });
    expect([frame.pull("a"), codes]).toEqual([["Мир"], []]);
  });

  test("damaged UTF-8 is refused", () =>
    expect(csv(Buffer.from("a\n東京\n大阪").subarray(0, -1))).rejects.toMatchObject(
      failure(/line 3: .* not valid utf-8/),
    ));
});

describe("types", () => {
  test.each([
    [
      ["1", "", "NA", "-2.5e3"],
      [1, null, null, -2500],
    ],
    [
      ["NA", "US", ""],
      ["NA", "US", null],
    ],
    [
      ["00420", "420"],
      ["00420", "420"],
    ],
    [
      ["9007199254740993", "1"],
      [9007199254740993n, 1n],
    ],
    [
      ["9007199254740993", "1.5"],
      ["9007199254740993", "1.5"],
    ],
    [["123456789012345678901234"], ["123456789012345678901234"]],
    [
      ["1.234,5", "1.234", "2 000"],
      [1234.5, 1234, 2000],
    ],
    [
      ["1,234.5", "1,234"],
      [1234.5, 1234],
    ],
    [
      ["TRUE", "false"],
      [true, false],
    ],
    [
      ["2024-02-29", "2024-03-01T01:30:00.5+02:00"],
      [new Date("2024-02-29"), new Date("2024-02-29T23:30:00.500Z")],
    ],
    [
      ["2 Jan 2024", "March 25, 2024"],
      [new Date("2024-01-02"), new Date("2024-03-25")],
    ],
    [["2 Lane 2024"], ["2 Lane 2024"]],
    [["2023-02-29"], ["2023-02-29"]],
    [["2024-01-01T00:00:00.000001Z"], ["2024-01-01T00:00:00.000001Z"]],
    [
      ["01.02.2024", "13.02.2024"],
      [new Date("2024-02-01"), new Date("2024-02-13")],
    ],
    [["1/13/2024 12:05 AM"], [new Date("2024-01-13T00:05Z")]],
  ])("%j", async (cells, values) => {
    const { frame, codes } = await column(cells);
    expect([frame.pull("v"), codes]).toEqual([values, []]);
  });

  test.each([
    ["1.234", { decimal: "," }, 1234],
    ["1,234", { decimal: "," }, 1.234],
    ["01/02/2024", { dateOrder: "mdy" }, new Date("2024-01-02")],
  ])("%s stays text, with a warning, until %j", async (cell, options, value) => {
    const { frame, warnings } = await column([cell]);
    expect(frame.pull("v")).toEqual([cell]);
    expect(warnings[0].message).toMatch(new RegExp(`line 2, column "v".*Pass ${Object.keys(options)[0]}`));
    expect((await column([cell], options)).frame.pull("v")).toEqual([value]);
  });

  test("stray text among numbers and a line of totals are reported", async () => {
    expect((await column(["1", "#DIV/0!", "3"])).warnings[0].message).toMatch(
      /line 3, column "v": "#DIV\/0!" is not a number/,
    );
    expect((await csv("n,v\na,1\nb,2\nTotal,3")).codes).toEqual(["totals-row"]);
  });

  test("a row of dashes under the header is kept and reported, but one missing value is not", async () => {
    const { frame, warnings } = await csv("a,b,c\n-,-,\n1,2,3");
    expect(frame.pull("a")).toEqual([null, 1]);
    expect(warnings).toMatchObject([{ code: "units-row", message: expect.stringContaining("line 2") }]);
    expect((await csv("a,b,c\n-,-,0\n-,-,-\n1,2,3")).codes).toEqual([]);
  });

  test("another column, or commas between cells, settle the decimal mark", async () => {
    expect((await csv("a;b\n1.234;0,5")).frame.pull("a")).toEqual([1234]);
    expect((await csv("a,b\n1.234,5")).frame.pull("a")).toEqual([1.234]);
  });

  test("types and a schema override inference", async () => {
    expect((await column(["007"], { types: { v: "number" } })).frame.pull("v")).toEqual([7]);
    expect((await column(["7"], { schema: t.type({ v: t.string }) })).frame.pull("v")).toEqual(["7"]);
    await expect(column(["7", "x"], { types: { v: "number" } })).rejects.toMatchObject(
      failure(/line 3, column "v": "x" is not a number/),
    );
  });
});

describe("geometry", () => {
  test.each([
    ["LAT,Long,k\n2,1,a\n,,b", {}, 4326],
    ["Longitude (deg),Latitude (deg),k\n1,2,a\nNA,NA,b", {}, 4326],
    ["X,Y,k\n1,2,a\n,,b", {}, undefined],
    ["E,N,k\n1,2,a\n,,b", { x: "e", y: "n", crs: 3857 }, 3857],
    ["WKT,k\nPOINT (1 2),a\n,b", {}, undefined],
    ["where,k\nSRID=3857;POINT(1 2),a\n,b", { wkt: "where" }, 3857],
    // PostGIS: SELECT 'SRID=4326;POINT(1 2)'::geometry
    ["geom,k\n0101000020E6100000000000000000F03F0000000000000040,a\n,b", {}, 4326],
  ])("%j", async (text, options, epsg) => {
    const { frame } = await csv(text, options);
    expect([frame.toWkt(), frame.crs?.epsg]).toEqual([["POINT (1 2)", null], epsg]);
  });

  test("a table may have none", async () => {
    expect((await csv("shape,x,y\nround,a,b")).frame.geometryName).toBe(null);
    expect((await csv("lon,lat\n1,2", { geometry: null })).frame.geometryName).toBe(null);
  });

  test.each([
    ["lon,lat\n1,2\n3,north", {}, /line 3, column "lat": "north" is not a number/],
    ["lon,lat\n1,Inf", {}, /line 2, column "lat".*not a finite coordinate/],
    ["x;y\n1,234;2,345", {}, /line 2, column "x".*Pass decimal/],
    ["lon,lng,lat\n1,2,3", {}, /Name two as x and y/],
    ["wkt\nPOINT (1 2)\nPOINT (1", {}, /line 3, column "wkt"/],
    ["wkt,k\nSRID=4326;POINT (1 2),a\nSRID=3857;POINT (1 2),b", {}, /line 3.*SRID 3857/],
    ["a,b\n1,2", { crs: 4326 }, /crs needs geometry/],
    ["a,b\n1,2", { x: "a" }, /x and y go together/],
  ])("refuses %j", (text, options, message) =>
    expect(csv(text, options)).rejects.toMatchObject(failure(message)),
  );
});
