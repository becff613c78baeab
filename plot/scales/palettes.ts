import { color } from "d3-color";
import { interpolateLab, piecewise } from "d3-interpolate";
import {
  interpolateBlues,
  interpolateBrBG,
  interpolateCividis,
  interpolateGreens,
  interpolateGreys,
  interpolateMagma,
  interpolateOranges,
  interpolatePurples,
  interpolateRdBu,
  interpolateReds,
  interpolateViridis,
  interpolateYlGnBu,
  interpolateYlOrRd,
  schemeTableau10,
} from "d3-scale-chromatic";
import { badInput, describeValue } from "../../core/errors.js";
import { oneOf } from "../../core/options.js";

/** The colour at a position from 0 to 1. */
export type Ramp = (position: number) => string;

/** Leaves out the palest end of a ramp, which would be lost against the page. */
function offWhite(ramp: Ramp): Ramp {
  return (position) => ramp(0.1 + 0.9 * position);
}

const RAMPS = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  cividis: interpolateCividis,
  blues: offWhite(interpolateBlues),
  greens: offWhite(interpolateGreens),
  greys: offWhite(interpolateGreys),
  oranges: offWhite(interpolateOranges),
  purples: offWhite(interpolatePurples),
  reds: offWhite(interpolateReds),
  ylgnbu: offWhite(interpolateYlGnBu),
  ylorrd: offWhite(interpolateYlOrRd),
  rdbu: interpolateRdBu,
  brbg: interpolateBrBG,
};

export type PaletteName = keyof typeof RAMPS;
type Palette = PaletteName | readonly string[] | undefined;

export const isDiverging = (palette: Palette): boolean => palette === "rdbu" || palette === "brbg";

/** A CSS colour in hexadecimal, so that no text of the user's reaches an attribute, or `null` if it is not one. */
export function parseColour(text: unknown): string | null {
  if (text === "none" || text === "transparent") return "none";
  const parsed = typeof text === "string" ? color(text) : null;
  return parsed && (parsed.opacity < 1 ? parsed.formatHex8() : parsed.formatHex());
}

export function colourOption(option: string, value: unknown): string {
  const colour = parseColour(value);
  if (colour !== null) return colour;
  throw badInput(`${option} must be a CSS colour, such as "teal" or "#08519c", not ${describeValue(value)}.`);
}

function listed(palette: readonly string[]): string[] {
  if (palette.length === 0) throw badInput("palette must have at least one colour.");
  return palette.map((colour) => colourOption("each entry of palette", colour));
}

export function rampOf(palette: Palette = "viridis"): Ramp {
  const colours = Array.isArray(palette) ? listed(palette) : null;
  const ramp: Ramp = colours
    ? piecewise(interpolateLab, colours.length > 1 ? colours : [colours[0], colours[0]])
    : RAMPS[oneOf("palette", palette, Object.keys(RAMPS) as PaletteName[])];
  return (position) => parseColour(ramp(position)) ?? "none";
}

/** Evenly spaced colours for ordered classes. */
export function classColours(palette: Palette, count: number): string[] {
  const ramp = rampOf(palette);
  return Array.from({ length: count }, (_, i) => ramp(count === 1 ? 0.5 : i / (count - 1)));
}

/** Colours for categories. There may be fewer than `count`. */
export function categoryColours(palette: Palette, count: number): readonly string[] {
  if (Array.isArray(palette)) return listed(palette);
  if (palette !== undefined) return classColours(palette, Math.min(count, 20));
  // The scheme's last colour is a grey, which would pass for missing data.
  const strong = [...schemeTableau10.slice(0, 9), "#17556b"];
  return [...strong, ...strong.map((colour) => rampOf([colour, "white"])(0.5))];
}
