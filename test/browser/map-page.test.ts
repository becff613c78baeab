import { join } from "node:path";
import { buildSync } from "esbuild";
import { frame } from "geoframe";
import { plot } from "geoframe/plot";
import { expect, test } from "vitest";
import { root } from "../../scripts/entry-points.js";
import { useChromium } from "../support/chromium.js";
import { describeNeeding } from "../support/needs.js";

const MARKUP = '</script><img src="x" onerror="document.title=1"><!--';
const areas = frame(
  { [MARKUP]: [MARKUP], geometry: ["POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))"] },
  { wkt: "geometry" },
);
const points = frame(
  { key: [9007199254740993n], note: [null], geometry: ["POINT (1 1)"] },
  { wkt: "geometry" },
);

describeNeeding("chromium", "maps in a browser", () => {
  const newPage = useChromium();

  test("the page shows values on hover, zooms about the pointer and pans, and asks for nothing", async () => {
    const { page, errors, requests } = await newPage();
    await page.setContent(plot([{ frame: areas, fill: MARKUP }, points], { title: MARKUP }).toHtml());
    const box = (name) =>
      page.locator(`${name}[data-row]`).evaluate((mark) => mark.getBoundingClientRect().toJSON());
    const tip = () => page.locator("#tip:visible td").allTextContents();
    const [area, dot] = [await box("path"), await box("circle")];
    const [x, y] = [dot.x + dot.width / 2, dot.y + dot.height / 2];

    await page.mouse.move(x + 100, y);
    expect(await tip()).toEqual([MARKUP, MARKUP]);
    await page.mouse.move(x, y);
    expect(await tip()).toEqual(["key", "9007199254740993", "note", "—"]);

    await page.mouse.wheel(0, -400);
    await expect
      .poll(async () => (await box("path")).width, { timeout: 60_000 })
      .toBeGreaterThan(2 * area.width);
    const zoomed = await box("circle");
    expect(Math.abs(zoomed.x - dot.x) + Math.abs(zoomed.width - dot.width)).toBeLessThan(2);

    await page.mouse.down();
    await page.mouse.move(x + 50, y + 20);
    await page.mouse.up();
    expect((await box("circle")).x - zoomed.x).toBeCloseTo(50, 0);
    await page.click("text=Reset");
    expect((await box("path")).x).toBeCloseTo(area.x, 0);

    expect([await page.title(), errors, requests]).toEqual([MARKUP, [], []]);
  });

  test("core, Turf and plot run with no WebAssembly, and make a PNG", async () => {
    const contents = `
      import { frame } from "geoframe/core";
      import "geoframe/turf";
      import { plot } from "geoframe/plot";
      const geometry = ["POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))", "POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))"];
      const whole = frame({ geometry }, { wkt: "geometry", backend: "turf" }).summarise({});
      globalThis.png = plot(whole, { fill: "#ff0000", width: 300, height: 200 }).toPng();`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: root },
      tsconfig: join(root, "tsconfig.json"),
      bundle: true,
      format: "esm",
      write: false,
    });
    expect(outputFiles[0].text).not.toMatch(/WebAssembly\.|AGFzbQ/);

    const { page, errors } = await newPage();
    await page.evaluate("delete globalThis.WebAssembly");
    await page.addScriptTag({ content: outputFiles[0].text, type: "module" });
    await page.waitForFunction("'png' in globalThis");
    const seen = await page.evaluate(async () => {
      const image = await createImageBitmap(new Blob([await globalThis.png]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
      canvas.drawImage(image, 0, 0);
      return [image.width, ...canvas.getImageData(300, 200, 1, 1).data];
    });
    expect([seen, errors]).toEqual([[600, 255, 0, 0, 255], []]);
  });
});
