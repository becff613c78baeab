import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { GeoframeError, read, readBatches } from "geoframe";
import { expect, test } from "vitest";
import { gather, warningsOf } from "./reading.js";
import { GPX, KML, SHEET_ROWS, workbook } from "./samples.js";

const FEATURE =
  '{"type":"Feature","id":1,"properties":{"2020":9007199254740993,"d":"2024-01-02","n":{"$bigint":"1"}},"geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}}';
const METADATA = '{"version":1,"columns":[{"name":"n","type":"nested"}],"geometry":"g"}';
const CSV = 'Title\nn;v;day;wkt\n"a""b";1,5;13/01/2024;"SRID=4326;POINT (1 2)"\n\'=c;2;;\n';
const SAMPLES = {
  geojson: `{"type":"FeatureCollection","geoframe":${METADATA},"features":[${FEATURE},${FEATURE}],"crs":null}`,
  geojsonl: `${FEATURE}\n${FEATURE}\n`,
  topojson:
    '{"type":"Topology","arcs":[[[0,0],[1,0],[1,1],[0,0]]],"objects":{"a":{"type":"GeometryCollection","geometries":[{"type":"Polygon","arcs":[[-1]]}]}}}',
  csv: CSV,
  kml: KML,
  gpx: GPX,
  xlsx: SHEET_ROWS,
  zip: zipSync({ "a.csv": strToU8(CSV) }),
};

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"[]{},:<>/\n-019e')));
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(byte, { maxLength: 2 })), {
  minLength: 1,
  maxLength: 3,
});

test.each(Object.entries(SAMPLES))(
  "damaged %s gives a frame, or an error of our own",
  async (extension, sample) => {
    let refused = 0;
    const property = fc.asyncProperty(edits, fc.boolean(), async (changes, inBatches) => {
      const bytes = [...Buffer.from(sample)];
      for (const [at, removed, added] of changes)
        bytes.splice(at % bytes.length, extension === "zip" ? added.length : removed, ...added);
      const contents = extension === "xlsx" ? workbook(String(Buffer.from(bytes))) : Uint8Array.from(bytes);
      const file = new File([contents], `a.${extension}`);
      await (inBatches ? gather(readBatches(file, { batchSize: 1 })) : read(file)).catch((error) => {
        refused++;
        expect(error).toBeInstanceOf(GeoframeError);
        // Any error is given the file's name, so a slip in a parser shows only as the cause.
        expect(error.cause?.name ?? "", error.message).not.toMatch(/TypeError|RangeError/);
      });
    });
    await warningsOf(() => fc.assert(property, { seed: 1, numRuns: 250 }));
    expect(refused).toBeGreaterThan(50);
  },
);

test.each(["geojson", "topojson", "kml", "gpx", "zip"])("%s cut anywhere is refused", async (extension) => {
  const bytes = Buffer.from(SAMPLES[extension]);
  for (let end = 0; end < bytes.length; end += 7)
    await expect(read(new File([bytes.subarray(0, end)], `a.${extension}`))).rejects.toBeInstanceOf(
      GeoframeError,
    );
});
