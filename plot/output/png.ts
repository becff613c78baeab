import type * as Renderer from "@resvg/resvg-wasm";
import type * as Module from "node:module";
import { badInput, GeoframeError, quote } from "../../core/errors.js";
import { positiveNumber } from "../../core/options.js";
import { warn } from "../../core/warnings.js";
import { fileSystem, hasDisk, nodeModule } from "../../io/storage/disk.js";
import type { Picture } from "../drawing/svg.js";
import type { PngOptions } from "../options.js";

const MOST_PIXELS = 100_000_000;
const FONT_FAMILY = "DejaVu Sans";
const FONT_FILES = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf"];
/** A letter of a script that DejaVu Sans does not cover. */
const FOREIGN_LETTER =
  /(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Lao}\p{sc=Common}])\p{L}/u;

export async function renderPng(
  picture: Picture,
  { pixelRatio = 2, fonts = [] }: PngOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  positiveNumber("pixelRatio", pixelRatio);
  if (!Array.isArray(fonts) || !fonts.every((font) => font instanceof Uint8Array))
    throw badInput("fonts must be an array of the bytes of font files.");
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side * pixelRatio));
  if (width * height > MOST_PIXELS)
    throw new GeoframeError(
      "limit",
      `${width} × ${height} is over 100 million pixels. Lower the width or pixelRatio.`,
    );
  return hasDisk() ? withResvg(picture.svg, width, fonts) : withCanvas(picture.svg, width, height);
}

let loading: Promise<{ renderer: typeof Renderer; builtIn: Uint8Array[] }> | undefined;

/** By `require`, so that a bundler puts none of this in a page. */
async function loadResvg(): NonNullable<typeof loading> {
  const load = (await nodeModule<typeof Module>("module")).createRequire(import.meta.url);
  const { readFile } = await fileSystem();
  const renderer = load("@resvg/resvg-wasm") as typeof Renderer;
  await renderer.initWasm(readFile(load.resolve("@resvg/resvg-wasm/index_bg.wasm"))).catch((error: Error) => {
    // The application may have started it first.
    if (!error.message.startsWith("Already initialized")) throw error;
  });
  const builtIn = await Promise.all(
    FONT_FILES.map((file) => readFile(load.resolve(`dejavu-fonts-ttf/ttf/${file}`))),
  );
  return { renderer, builtIn };
}

async function withResvg(
  svg: string,
  width: number,
  fonts: readonly Uint8Array[],
): Promise<Uint8Array<ArrayBuffer>> {
  const foreign = fonts.length === 0 && FOREIGN_LETTER.exec(svg);
  if (foreign)
    warn(
      "missing-font",
      `toPng: the built-in font has no ${quote(foreign[0])}. Give a font that has, or use SVG or HTML.`,
    );
  const { renderer, builtIn } = await (loading ??= loadResvg());
  const document = new renderer.Resvg(svg, {
    fitTo: { mode: "width", value: width },
    font: {
      fontBuffers: [...builtIn, ...fonts],
      defaultFontFamily: FONT_FAMILY,
      sansSerifFamily: FONT_FAMILY,
    },
  });
  try {
    const image = document.render();
    const bytes = image.asPng();
    image.free();
    return bytes as Uint8Array<ArrayBuffer>;
  } finally {
    document.free();
  }
}

async function withCanvas(svg: string, width: number, height: number): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
