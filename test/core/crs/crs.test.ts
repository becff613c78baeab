import { crs } from "geoframe";
import { describe, expect, test } from "vitest";
import { expectError } from "../../support/frames.js";

const esriDegrees = (datum: string, figure = '"Clarke_1866",6378206.4,294.9786982') =>
  `GEOGCS["Mine",DATUM["${datum}",SPHEROID[${figure}]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;

test.each([
  [4326, "EPSG:4326"],
  ["3857", "EPSG:3857"],
  [" epsg:2154 ", "EPSG:2154"],
  ["EPSG:900913", "EPSG:3857"],
  ["ESRI:54009", "ESRI:54009"],
  [102003, "ESRI:102003"],
  ["urn:ogc:def:crs:EPSG::27700", "EPSG:27700"],
  ["urn:ogc:def:crs:OGC:1.3:CRS84", "OGC:CRS84"],
  ["http://www.opengis.net/def/crs/EPSG/0/25832", "EPSG:25832"],
  ["+init=epsg:28992", "EPSG:28992"],
  ["+proj=longlat +datum=WGS84 +no_defs", "EPSG:4326"],
  ["+proj=utm +zone=33 +south +datum=WGS84", "EPSG:32733"],
  ["+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +units=m +nadgrids=@null", "EPSG:3857"],
  [esriDegrees("D_North_American_1927"), "EPSG:4267"],
  [esriDegrees("D_Somewhere_Else"), null],
])("reads %s", (input, id) => {
  expect(crs(input).id).toBe(id);
});

test("describes itself as projinfo does", () => {
  expect(crs(2263)).toMatchObject({
    epsg: 2263,
    isGeographic: false,
    units: "US survey foot",
    semiMajor: 6378137,
  });
  expect(crs(2263).metresPerUnit).toBeCloseTo(0.304800609601219, 14);
  expect(crs(4807)).toMatchObject({ units: "grad", degreesPerUnit: 0.9, metresPerUnit: null });
  expect(crs(4326).axes.map(({ direction }) => direction)).toEqual(["north", "east"]);
  expect(crs(7405).axes.map(({ direction }) => direction)).toEqual(["east", "north", "up"]);
  expect(crs(32633).proj4).toBe("+proj=utm +zone=33 +datum=WGS84 +units=m +no_defs");
});

describe("equals", () => {
  test.each([
    [4326, "OGC:CRS84"],
    [25832, 3044],
    [3857, "ESRI:102100"],
    ["+proj=aea +lat_1=20 +lat_2=60 +ellps=intl", "+proj=aea +lat_2=20 +lat_1=60 +a=6378388 +rf=297"],
  ])("%s is %s", (a, b) => expect(crs(a).equals(b)).toBe(true));

  test.each([
    [4269, 4258],
    [25832, 32632],
    [3857, 3395],
    [4807, 4275],
    [27700, 7405],
    [4326, "+proj=longlat +ellps=WGS84"],
    ["+proj=tmerc +units=ft", "+proj=tmerc +units=us-ft"],
    ["+proj=longlat +ellps=intl +towgs84=1,2,3", "+proj=longlat +ellps=intl +towgs84=1,2,4"],
    [4326, null],
  ])("%s is not %s", (a, b) => expect(crs(a).equals(b)).toBe(false));
});

test("a code that its definition contradicts is dropped", () => {
  const edited = crs(crs(32633).wkt1.replace("500000", "400000"));
  expect([edited.epsg, edited.equals(32633)]).toEqual([null, false]);
});

test.each(["wkt", "wkt1", "esriWkt", "projjson", "proj4"])("a CRS with no code survives as %s", (form) => {
  const own = crs(
    "+proj=lcc +lat_1=40 +lat_2=50 +lon_0=7d30'E +x_0=100 +ellps=intl +towgs84=1,2,3,4,5,6,7 +units=ft",
  );
  expect(crs(own[form]).proj4).toContain("+ellps=intl +towgs84=1,2,3,4,5,6,7 +units=ft");
  expect(own.equals(own[form])).toBe(true);
});

test.each([
  [999999, "bad-input", /EPSG:999999 is not a known code/],
  [4326.5, "bad-input", /is not a CRS/],
  [undefined, "bad-input", /is not a CRS/],
  ["mercator", "bad-input", /no known notation/],
  ["+proj=mercc", "bad-input", /"merc"/],
  ["+proj=utm +zone=61", "bad-input", /zone from 1 to 60/],
  ["+proj=tmerc +lon0=3", "unsupported", /"\+lon0"/],
  ["+proj=longlat +ellps=airy +nadgrids=a.gsb", "unsupported", /grid "a.gsb"/],
  ['GEOGCS["x",DATUM["y"', "bad-input", /ends inside DATUM/],
  [esriDegrees("x", '"y",-1,300'), "bad-input", /radius of -1/],
  ["A[".repeat(1000), "bad-input", /out of place/],
  ["A".repeat(100_001), "bad-input", /limit is 100000/],
  [{ type: "ProjectedCRS" }, "bad-input", /"base_crs"/],
])("refuses bad input %#", (input, code, message) => {
  expectError(() => crs(input), code, message);
});
