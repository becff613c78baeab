import { strToU8, zipSync } from "fflate";
import { listLayers, read } from "geoframe";
import { describe, expect, test } from "vitest";
import { contentsOf, failure, readAs } from "../reading.js";
import { GPX, KML, SHEET_ROWS, textCells, workbook } from "../samples.js";

describe("KML", () => {
  test("every folder is read, from KML or KMZ", async () => {
    for (const bytes of [strToU8(KML), zipSync({ "doc.kml": strToU8(KML), "files/a.png": strToU8("x") })]) {
      const trip = await read(bytes);
      expect(contentsOf(trip).rows[0]).toEqual({
        layer: "Stops",
        id: "a",
        name: "Mühle & co",
        description: "<b>old</b>",
        timestamp: new Date("2024-01-02T03:04:05Z"),
        size: 1.5,
        code: "7",
        key: 9007199254740993n,
      });
      expect([trip.crs.epsg, trip.toWkt()]).toEqual([
        4326,
        ["POINT Z (1 2 3)", null, "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))", "LINESTRING Z (1 2 3, 4 5 6)"],
      ]);
    }
  });

  test("a folder is a layer", async () => {
    expect(await listLayers(strToU8(KML))).toEqual(["Stops", "Trip"]);
    expect((await read(strToU8(KML), { layer: "Stops" })).pull("name")).toEqual(["Mühle & co", "2"]);
  });

  test("the declared encoding is heeded", async () => {
    const bytes = Buffer.from(
      KML.replace("UTF-8", "windows-1251").replace("Mühle", "\xcc\xe8\xf0"),
      "latin1",
    );
    expect((await read(bytes)).pull("name")[0]).toBe("Мир & co");
  });

  test.each([
    [KML.slice(0, -30), /a\.kml": line 13: the XML stops before its end/],
    [KML.replace("1, 2, 3", "1,north"), /line 9: expected a coordinate, but found "north"/],
    [KML.replace("1, 2, 3", "1,5,2,5"), /line 9: "1,5,2,5" is not a longitude/],
    [KML.replace("<kml", '<!DOCTYPE kml [<!ENTITY e "x">]><kml').replace("&amp;", "&e;"), /undefined entity/],
    [GPX, /expected <kml>, but found <gpx>/],
  ])("refusal %#", (text, message) => expect(readAs("a.kml", text)).rejects.toMatchObject(failure(message)));
});

describe("GPX", () => {
  test.each([
    ["waypoints", { name: "001" }, "POINT Z (1 2 3)"],
    ["routes", { name: "Way" }, "LINESTRING (0 0, 2 1)"],
    ["tracks", { name: "Run" }, "MULTILINESTRING ((1 2, 3 4))"],
    ["route_points", { route: 0 }, "POINT (0 0)"],
    [
      "track_points",
      { track: 0, segment: 0, time: new Date("2024-01-02T03:04:05Z"), hr: 120 },
      "POINT (1 2)",
    ],
  ])("%s", async (layer, row, wkt) => {
    const found = await read(strToU8(GPX), { layer });
    expect([contentsOf(found).rows[0], found.toWkt()[0]]).toEqual([row, wkt]);
  });

  test("a lone track needs no layer", async () => {
    const { frame, codes } = await readAs("a.gpx", GPX.replace(/<wpt.*<\/rte>/s, ""));
    expect([frame.pull("name"), codes]).toEqual([["Run"], []]);
  });
});

describe("xlsx", () => {
  test("cells keep their meaning, below a title and beside a margin", async () => {
    const { frame, codes } = await readAs("a.XLSX", workbook(SHEET_ROWS));
    expect([contentsOf(frame).rows, frame.toWkt(), codes]).toEqual([
      [
        {
          name: "東京\r",
          Lon: 1.234,
          Lat: 2,
          day: new Date("2024-02-29"),
          when: new Date("2024-02-29T12:34:56Z"),
          zip: "00420",
          time: "18:00:00",
          text: "7",
          ok: true,
        },
      ],
      ["POINT (1.234 2)"],
      ["skipped-title"],
    ]);
  });

  test("days may be counted from 1904", async () => {
    const book = workbook(`<row>${textCells("day")}</row><row><c s="1"><v>1</v></c></row>`, 'date1904="1"');
    expect([(await read(book)).pull("day"), await listLayers(book)]).toEqual([
      [new Date("1904-01-02")],
      ["Sites"],
    ]);
  });

  test("an error among numbers is reported", async () => {
    const cells = ["<c><v>1</v></c>", '<c t="e"><v>#REF!</v></c>', "<c><v>2</v></c>"];
    const { warnings } = await readAs(
      "a.xlsx",
      workbook([textCells("v"), ...cells].map((cell) => `<row>${cell}</row>`).join("")),
    );
    expect(warnings[0].message).toMatch(/row 3, column "v": "#REF!" is not a number/);
  });

  test("a few far cells cannot fill memory", () =>
    expect(
      read(workbook('<row><c r="XFD1"><v>1</v></c></row>' + "<row><c><v>1</v></c></row>".repeat(5000))),
    ).rejects.toMatchObject(failure(/16384 columns/, "limit")));
});
