import { Command } from "commander";
import { printable, truncate } from "../../core/frame/print-cell.js";
import { addReadingFlags } from "../files/flags.js";
import type { Survey } from "../files/survey.js";
import { printJson, printTable } from "../output.js";

const WIDEST_EXAMPLE = 48;

export const info = new Command("info")
  .description("show a file's layers, rows, geometry, CRS and columns")
  .argument("<file>", "a path, a URL, or - for standard input")
  .option("--json", "print JSON")
  .action(async (file: string, flags: { json?: boolean }) => {
    const [{ Job }, { survey }] = await Promise.all([
      import("../files/job.js"),
      import("../files/survey.js"),
    ]);
    await Job.run(flags, async (job) => {
      const found = await survey(await job.input(file));
      job.bar.clear();
      const { crs } = found;
      if (flags.json)
        printJson({ ...found, crs: crs && { id: crs.id, name: crs.name, units: crs.units, wkt: crs.wkt } });
      else printSurvey(found);
    });
  });
addReadingFlags(info);

function printSurvey({ layers, rows, geometry, bbox, crs, columns }: Survey): void {
  const corners = Object.entries(bbox ?? {}).map(
    ([name, value]) => `${name} ${Number(value.toPrecision(9))}`,
  );
  const facts = [
    ["Layers", layers.join(", ")],
    ["Rows", rows.toLocaleString("en")],
    [
      "Geometry",
      geometry?.types.length ? `${geometry.types.join(" | ")} (${geometry.dimensions.join(" | ")})` : "none",
    ],
    ["Box", corners.join(", ") || "none"],
    ["CRS", String(crs ?? "none")],
  ];
  printTable(facts.map(([name, value]) => [`${name}:`, printable(value)]));
  console.log();
  printTable([
    ["Column", "Type", "Nulls", "First value"],
    ...columns.map(({ name, type, nulls, example }) => [
      printable(name),
      type,
      nulls.toLocaleString("en"),
      truncate(example ?? "", WIDEST_EXAMPLE),
    ]),
  ]);
}
