import { Command, Option } from "commander";
import { addReadingFlags, addWritingFlags, names, number } from "../files/flags.js";
import type { JoinFlags } from "../files/join-files.js";

export const join = new Command("join")
  .description("add the columns of one file to the rows of another, by place or by key")
  .argument("<left>", "the file whose rows are kept, or - for standard input")
  .argument("<right>", "the file whose columns are added, or -")
  .argument("<out>", "a path, or - for standard output")
  .addOption(
    new Option("--how <kind>", "whose unmatched rows stay")
      .choices(["left", "inner", "right", "full"])
      .default("left"),
  )
  .option("--predicate <name>", "how left must relate to right, such as within (default: intersects)")
  .option("--distance <number>", "match within this distance: metres on longitude/latitude", number)
  .option("--largest", "keep only the match that overlaps most")
  .addOption(new Option("--nearest", "match the nearest row").conflicts(["predicate", "largest"]))
  .addOption(
    new Option("--by <keys>", "match by columns instead of by place: NAME or LEFT=RIGHT")
      .argParser(names)
      .conflicts(["predicate", "distance", "largest", "nearest"]),
  )
  .option("--crs <crs>", "transform both files to this CRS first")
  .action(async (left: string, right: string, out: string, flags: JoinFlags) => {
    const [{ Job }, { joinFiles }] = await Promise.all([
      import("../files/job.js"),
      import("../files/join-files.js"),
    ]);
    await Job.run(flags, async (job) => {
      const destination = job.destination(out);
      const joined = await joinFiles(await job.input(left), await job.input(right, "right-"), flags);
      await job.write(joined, destination);
    });
  });
addWritingFlags(join);
addReadingFlags(join, "right-");
