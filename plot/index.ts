export { plot } from "./plot.js";
export type { Plot } from "./plot.js";
export type { Layer, LayerStyle, PlotOptions, PngOptions, SaveOptions } from "./options.js";
