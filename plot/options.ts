import { badInput, describeValue } from "../core/errors.js";
import type { Frame } from "../core/frame/frame.js";
import type { PaletteName } from "./scales/palettes.js";

export const PROJECTIONS = [
  "auto",
  "equal-earth",
  "azimuthal",
  "mercator",
  "equirectangular",
  "albers-usa",
] as const;
export const SCALES = ["linear", "log", "quantile", "category"] as const;
export const MAP_FORMATS = ["svg", "png", "html"] as const;

export type ProjectionName = (typeof PROJECTIONS)[number];

/** How one frame is drawn. */
export interface LayerStyle {
  /** The column that colours areas, lines and points, or else a CSS colour or `"none"`. */
  readonly fill?: string;
  /** How values become colours. The default is `"linear"` for numbers and dates, and `"category"` for the rest. */
  readonly scale?: (typeof SCALES)[number];
  /** In place of `scale`, the ascending numbers at which each class after the first starts. */
  readonly breaks?: readonly number[];
  /** A palette's name, or CSS colours. */
  readonly palette?: PaletteName | readonly string[];
  /** The column that sets the area of each point, or else a radius in pixels. */
  readonly size?: string | number;
  /** The CSS colour of outlines, and of lines that have no `fill`. */
  readonly stroke?: string;
  /** In pixels. */
  readonly strokeWidth?: number;
  /** From 0 to 1. */
  readonly opacity?: number;
  /** The legend's heading, in place of the column's name, or `false` for no legend. */
  readonly legend?: string | false;
  /** The columns that the HTML page holds, and shows on hover. The default is all of them. */
  readonly hover?: readonly string[];
  /** `false` makes this a backdrop: the map is framed on the other layers. */
  readonly fit?: boolean;
}

/** A frame with any columns. */
export type AnyFrame = Pick<Frame, "length" | "columnNames" | "crs">;

/** A frame and its style. */
export interface Layer extends LayerStyle {
  readonly frame: AnyFrame;
}

/** The options of a whole map. */
export interface PlotOptions {
  readonly title?: string;
  /** Small text under the map, such as the source of the data. */
  readonly caption?: string;
  /** For longitude and latitude. The default picks an equal-area one that suits the data. */
  readonly projection?: ProjectionName;
  /** In pixels. The default is 960. */
  readonly width?: number;
  /** In pixels. The default suits the shape of the data. */
  readonly height?: number;
  /** A CSS colour, or `"none"`. The default is white. */
  readonly background?: string;
}

/** The options of `toPng`. */
export interface PngOptions {
  /** Pixels of the image for each pixel of the map. The default is 2. */
  readonly pixelRatio?: number;
  /** In Node, TrueType or OpenType fonts for scripts that the built-in font lacks, such as Chinese. */
  readonly fonts?: readonly Uint8Array[];
}

/** The options of `save`. */
export interface SaveOptions extends PngOptions {
  /** The format, where no extension shows it. */
  readonly format?: (typeof MAP_FORMATS)[number];
  /** `false` refuses to replace a file that exists. */
  readonly overwrite?: boolean;
}

export const STYLE_OPTIONS = [
  "fill",
  "scale",
  "breaks",
  "palette",
  "size",
  "stroke",
  "strokeWidth",
  "opacity",
  "legend",
  "hover",
  "fit",
] as const;
export const PLOT_OPTIONS = ["title", "caption", "projection", "width", "height", "background"] as const;
export const PNG_OPTIONS = ["pixelRatio", "fonts"] as const;

export function optionalText(option: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw badInput(`${option} must be text, not ${describeValue(value)}.`);
}
