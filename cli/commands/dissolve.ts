import { Command } from "commander";
import { addReadingFlags, addWritingFlags, names } from "../files/flags.js";

const SUMMARIES = ["sum", "mean", "min", "max"] as const;

type DissolveFlags = Partial<Record<"by" | (typeof SUMMARIES)[number], string[]>> & {
  readonly count?: string;
  readonly makeValid?: boolean;
  readonly crs?: string;
};

export const dissolve = new Command("dissolve")
  .description("merge the geometry of rows that share a value")
  .argument("<in>", "a path, a URL, or - for standard input")
  .argument("<out>", "a path, or - for standard output")
  .option("--by <columns>", "the columns to group by (default: all rows become one)", names)
  .option("--count <name>", "add a column with each group's number of rows")
  .option("--make-valid", "repair invalid polygons first")
  .option("--crs <crs>", "transform to this CRS first")
  .action(async (source: string, out: string, flags: DissolveFlags) => {
    const [{ Job }, geoframe] = await Promise.all([import("../files/job.js"), import("geoframe")]);
    const { by = [], count } = flags;
    const summaries = Object.fromEntries([
      ...SUMMARIES.flatMap((kind) =>
        (flags[kind] ?? []).map((name) => [`${name}_${kind}`, geoframe[kind](name)]),
      ),
      ...(count === undefined ? [] : [[count, geoframe.n()]]),
    ]);
    await Job.run(flags, async (job) => {
      const destination = job.destination(out);
      const input = await job.input(source);
      const rows = input.transform(input.requireGeometry(await input.read()), flags.crs);
      job.bar.show("Dissolving");
      try {
        await job.write(
          (flags.makeValid ? rows.makeValid() : rows).groupBy(...by).summarise(summaries),
          destination,
        );
      } catch (error) {
        if (!(error instanceof geoframe.GeoframeError) || error.code !== "invalid-geometry") throw error;
        throw new geoframe.GeoframeError(error.code, `${error.message}\nHere, add --make-valid.`);
      }
    });
  });
for (const kind of SUMMARIES)
  dissolve.option(`--${kind} <columns>`, `add each column's ${kind}, as NAME_${kind}`, names);
addWritingFlags(dissolve);
addReadingFlags(dissolve);
