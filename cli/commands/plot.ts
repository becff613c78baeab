import { Command, Option } from "commander";
import type { LayerStyle } from "geoframe/plot";
import { MAP_FORMATS, PROJECTIONS, SCALES } from "../../plot/options.js";
import { addReadingFlags, names, number, numbers, overwriteFlag } from "../files/flags.js";
import type { PlotFlags } from "../files/plot-files.js";

const columnOrRadius = (text: string): LayerStyle["size"] => (/^\d*\.?\d+$/.test(text) ? Number(text) : text);
const nameOrColours = (text: string): string | string[] =>
  text.includes(",") ? text.split(/,(?![^(]*\))/) : text;

export const plot = new Command("plot")
  .description("draw a file as a map")
  .argument("<in>", "a path, a URL, or - for standard input")
  .argument("<out>", "a .svg, .png or .html file, or - for standard output")
  .option("--fill <column>", "colour by this column, or in this CSS colour")
  .addOption(new Option("--scale <kind>", "how values become colours").choices(SCALES))
  .option("--breaks <numbers>", "colour by classes that start at these values", numbers)
  .option("--palette <name>", "a palette such as blues, or a list of colours", nameOrColours)
  .option("--size <column>", "size points by this column, or give a radius in pixels", columnOrRadius)
  .option("--stroke <colour>", "the colour of outlines")
  .option("--legend <text>", "the legend's heading")
  .option("--hover <columns>", "HTML: the columns to show on hover (default: all)", names)
  .option("--under <file>", "draw this file beneath, as a backdrop")
  .option("--over <file>", "draw this file on top")
  .option("--over-fill <column>", "as --fill, for that file")
  .option("--over-size <column>", "as --size, for that file", columnOrRadius)
  .option("--title <text>", "the text above the map")
  .option("--caption <text>", "the small text under it")
  .addOption(
    new Option("--projection <name>", "for longitude/latitude").choices(PROJECTIONS).conflicts("crs"),
  )
  .option("--crs <crs>", "draw in this CRS")
  .option("--width <pixels>", "the width (default: 960)", number)
  .option("--height <pixels>", "the height (default: to suit the data)", number)
  .option("--font <file>", "PNG: a font for scripts such as Chinese")
  .addOption(
    new Option("--to <format>", "the format, if no extension shows it (svg for -)").choices(MAP_FORMATS),
  )
  .addOption(overwriteFlag())
  .action(async (source: string, out: string, flags: PlotFlags) => {
    const [{ Job }, { plotFiles }] = await Promise.all([
      import("../files/job.js"),
      import("../files/plot-files.js"),
    ]);
    await Job.run(flags, (job) => plotFiles(job, source, out, flags));
  });
addReadingFlags(plot, "under-", "over-");
