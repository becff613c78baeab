import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { frame, writeBytes } from "geoframe";
import { build, preview } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/entry-points.js";
import { useChromium } from "../support/chromium.js";
import { describeNeeding } from "../support/needs.js";

const square = (x) => `POLYGON ((${x} 0, ${x + 1} 0, ${x + 1} 1, ${x} 1, ${x} 0))`;
const zones = frame(
  { zone: ["<b>a</b>", "b", "c"], side: ["west", "west", "east"], geometry: [0, 1, 2].map(square) },
  { wkt: "geometry", crs: 4326 },
);
const SITES = "Site;Latitude;Longitude\nMühle;0,5;0,5\nCafé;0,5;2,5\nFar;5,5;5,5\n";

const file = (name, content) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});
const zonesAs = async (format) => file(`zones.${format}`, await writeBytes(zones, { format }));

describeNeeding("chromium", "the playground", () => {
  const newPage = useChromium();
  const outDir = mkdtempSync(join(tmpdir(), "geoframe-playground-"));
  let server;

  beforeAll(async () => {
    const settings = {
      root: join(root, "playground"),
      logLevel: "error",
      build: { outDir },
      preview: { port: 0 },
    };
    await build(settings);
    server = await preview(settings);
  }, 300_000);
  afterAll(async () => {
    await server?.close();
    rmSync(outDir, { recursive: true });
  });

  async function open() {
    const opened = await newPage();
    const { page } = opened;
    const idle = () => page.waitForSelector("fieldset:not([disabled])");
    await page.goto(server.resolvedUrls.local[0]);
    await idle();
    return {
      ...opened,
      idle,
      map: page.frameLocator("iframe"),
      column: (position) => page.locator(`tbody td:nth-child(${position})`).allTextContents(),
      failures: () => page.locator("#problems .error").allTextContents(),
      async choose(...files) {
        await page.setInputFiles("[name=files]", files);
        await idle();
      },
      async run(choices) {
        for (const [name, value] of Object.entries(choices)) await page.selectOption(`[name=${name}]`, value);
        await page.click("[name=run]");
        await idle();
      },
    };
  }

  test("joins and dissolves on every engine, with no polyfill and nothing from another host", async () => {
    const { page, errors, requests, idle, map, column, failures, choose, run } = await open();
    await choose(await zonesAs("geojson"));
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "sites.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, SITES);
    await idle();

    for (const engine of ["geoarrow", "geos", "jsts", "turf", "s2"]) {
      await run({
        engine,
        left: "sites.csv",
        operation: "join",
        right: "zones.geojson",
        predicate: "within",
      });
      expect(await failures()).toEqual([]);
      expect(await page.textContent("#status")).toMatch(new RegExp(`^3 rows in [\\d.]+ ms on ${engine}`));
      const zone = (await page.locator("th").allTextContents()).indexOf("zone") + 1;
      expect(await column(zone)).toEqual(["<b>a</b>", "c", ""]);

      await run({ left: "zones.geojson", operation: "dissolve", by: "side" });
      expect([await column(1), await column(2)]).toEqual([
        ["east", "west"],
        ["1", "2"],
      ]);
    }
    await expect.poll(() => map.locator("path[data-row]").count(), { timeout: 60_000 }).toBe(2);
    expect(await page.evaluate(() => [typeof Buffer, typeof process])).toEqual(["undefined", "undefined"]);
    expect(requests.filter((url) => /^https?:/.test(url) && !url.startsWith("http://127.0.0.1:"))).toEqual(
      [],
    );
    expect(errors).toEqual([]);
  }, 300_000);

  test("reads each format, and names a damaged file", async () => {
    const { page, errors, column, failures, choose } = await open();
    for (const format of ["geojsonl", "zip", "gpkg", "fgb", "parquet", "arrow"]) {
      await choose(await zonesAs(format));
      expect(await failures()).toEqual([]);
      expect(await page.inputValue("[name=left]")).toBe(`zones.${format}`);
      expect((await column(1)).sort()).toEqual(["<b>a</b>", "b", "c"]);
    }
    const parts = Object.entries(unzipSync(await writeBytes(zones, { format: "shp", layer: "loose" })));
    await choose(...parts.map(([name, bytes]) => file(name, bytes)));
    expect([await page.inputValue("[name=left]"), await column(2)]).toEqual([
      "loose.shp",
      zones.pull("side"),
    ]);

    await choose(file("cut.geojson", '{"type":"FeatureCollection","features":[{"type":'));
    expect(await failures()).toEqual([expect.stringContaining("cut.geojson")]);
    expect(errors).toEqual([]);
  }, 300_000);
});
