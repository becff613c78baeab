import { readFile } from "node:fs/promises";
import { type Frame, geom } from "geoframe";
import { type Layer, type LayerStyle, plot, type PlotOptions, type SaveOptions } from "geoframe/plot";
import { located, quote } from "../../core/errors.js";
import { diskError } from "../../io/storage/disk.js";
import type { Flags } from "./flags.js";
import type { InputFile, Job } from "./job.js";

export interface PlotFlags extends Flags, LayerStyle, PlotOptions {
  readonly under?: string;
  readonly over?: string;
  readonly overFill?: string;
  readonly overSize?: LayerStyle["size"];
  readonly crs?: string;
  readonly font?: string;
  readonly to?: SaveOptions["format"];
  readonly overwrite?: boolean;
}

export async function plotFiles(job: Job, source: string, out: string, flags: PlotFlags): Promise<void> {
  const {
    fill,
    scale,
    breaks,
    palette,
    size,
    stroke,
    legend,
    hover,
    title,
    caption,
    projection,
    width,
    height,
  } = flags;
  const destination = job.destination(out);
  const fonts = flags.font === undefined ? [] : [await readFont(flags.font)];

  const input = await job.input(source);
  const frame = input.transform(input.requireGeometry(await input.read()), flags.crs);
  const layers: Layer[] = [{ frame, fill, scale, breaks, palette, size, stroke, legend, hover }];
  const companion = async (file: InputFile): Promise<Frame> => {
    const other = file.requireGeometry(await file.read());
    if (other.crs === frame.crs) return other;
    input.requireCrs(frame);
    return file.requireCrs(other);
  };
  if (flags.under !== undefined)
    layers.unshift({ frame: await companion(await job.input(flags.under, "under-")), fit: false, hover: [] });
  if (flags.over !== undefined) {
    const over = await companion(await job.input(flags.over, "over-"));
    const isAreas = over.filter(geom().type().isIn(["Polygon", "MultiPolygon"])).length > 0;
    // Filled areas would hide the map beneath.
    const outlines = isAreas && flags.overFill === undefined ? { fill: "none", stroke: "#333" } : {};
    layers.push({ frame: over, fill: flags.overFill, size: flags.overSize, ...outlines });
  }

  job.bar.show("Drawing");
  await plot(layers, { title, caption, projection, width, height }).save(destination, {
    format: flags.to ?? (typeof destination === "string" ? undefined : "svg"),
    overwrite: flags.overwrite === true,
    fonts,
  });
}

function readFont(path: string): Promise<Uint8Array> {
  return readFile(path).catch((error: unknown) =>
    Promise.reject(located(`--font ${quote(path)}`, diskError(error))),
  );
}
