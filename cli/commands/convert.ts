import { Command } from "commander";
import { addReadingFlags, addWritingFlags } from "../files/flags.js";

export const convert = new Command("convert")
  .description("copy a file to another format or CRS")
  .argument("<in>", "a path, a URL, or - for standard input")
  .argument("<out>", "a path, or - for standard output")
  .option("--crs <crs>", "transform to this CRS, such as 3857")
  .action(async (source: string, out: string, flags: { crs?: string }) => {
    const { eachBatch, Job } = await import("../files/job.js");
    await Job.run(flags, async (job) => {
      const destination = job.destination(out);
      const input = await job.input(source);
      await job.write(
        eachBatch(input.batches(), (batch) => input.transform(batch, flags.crs)),
        destination,
      );
    });
  });
addWritingFlags(convert);
addReadingFlags(convert);
