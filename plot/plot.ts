import { located, quote } from "../core/errors.js";
import { checkOptions, flag } from "../core/options.js";
import { asVerb } from "../core/warnings.js";
import { sourceName } from "../io/storage/source.js";
import type { Destination } from "../io/writing/destination.js";
import { drawScene } from "./drawing/svg.js";
import {
  type AnyFrame,
  type Layer,
  type LayerStyle,
  PLOT_OPTIONS,
  type PlotOptions,
  PNG_OPTIONS,
  type PngOptions,
  type SaveOptions,
  STYLE_OPTIONS,
} from "./options.js";
import { drawPage } from "./output/page.js";
import { renderPng } from "./output/png.js";
import { mapFormat, store } from "./output/save.js";
import { type Scene, sceneOf } from "./scene.js";

/** A map, ready to be given in any format. */
export class Plot {
  readonly #scene: Scene;

  /** @internal */
  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** An SVG document, which can also go inside a page. */
  toSvg(): string {
    return asVerb("toSvg", () => drawScene(this.#scene).svg);
  }

  /** One HTML page with pan, zoom and values on hover, which needs no network. */
  toHtml(): string {
    return asVerb("toHtml", () => drawPage(this.#scene));
  }

  /** The bytes of a PNG image. */
  async toPng(options: PngOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
    try {
      checkOptions(options, PNG_OPTIONS);
      return await renderPng(drawScene(this.#scene), options);
    } catch (error) {
      throw located("toPng", error);
    }
  }

  /** Writes to a path or a stream, in the format that the extension names. A failure leaves an old file whole. */
  async save(destination: Destination, options: SaveOptions = {}): Promise<void> {
    const name = sourceName(destination);
    try {
      checkOptions(options, [...PNG_OPTIONS, "format", "overwrite"]);
      const { format, overwrite, ...png } = options;
      const render = { svg: () => this.toSvg(), html: () => this.toHtml(), png: () => this.toPng(png) };
      await store(await render[mapFormat(name, format)](), destination, flag("overwrite", overwrite, true));
    } catch (error) {
      throw located(name === null ? "save" : `save ${quote(name)}`, error);
    }
  }
}

/** Makes a map of several layers, from the bottom up. */
export function plot(layers: readonly (AnyFrame | Layer)[], options?: PlotOptions): Plot;
/** Makes a map of a frame. */
export function plot(frame: AnyFrame, options?: PlotOptions & LayerStyle): Plot;
export function plot(
  drawn: AnyFrame | readonly (AnyFrame | Layer)[],
  options: PlotOptions & LayerStyle = {},
): Plot {
  return asVerb("plot", () => {
    if (Array.isArray(drawn)) {
      checkOptions(options, PLOT_OPTIONS);
      return new Plot(sceneOf(drawn, options));
    }
    checkOptions(options, [...PLOT_OPTIONS, ...STYLE_OPTIONS]);
    const style = Object.fromEntries(STYLE_OPTIONS.map((name) => [name, options[name]]));
    return new Plot(sceneOf([{ ...style, frame: drawn as AnyFrame }], options));
  });
}
