import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { frame, type Frame, read, write } from "geoframe";
import { atMost, compareTimed } from "./harness.js";
import { countries, randomPoints, WORLD } from "./inputs.js";
import { scratchFolder } from "./scratch.js";

/** Set it lower to try the benchmarks quickly. */
const POINTS = Number(process.env.BENCH_POINTS ?? 1_000_000);
const PART_ROWS = 50_000;
const ROUNDS = 3;

const folder = scratchFolder();

function points(length: number): Frame<object> {
  const count = Float64Array.from({ length }, (_, row) => row);
  const kind = Array.from({ length }, (_, row) => `kind ${row % 100}`);
  return frame({ ...randomPoints(length, WORLD), count, kind }, { x: "x", y: "y", crs: 4326 }).select(
    "count",
    "kind",
  );
}

/** R starts, and loads sf, before its clock does. */
const ST_READ = `suppressMessages(library(sf))
time <- system.time(x <- st_read(commandArgs(TRUE), quiet = TRUE))[["elapsed"]]
cat(sprintf("%.17g", c(time * 1000, nrow(x), st_bbox(x))))`;

/** Times `read` against sf's `st_read`, on points and on countries, in the format of an extension. */
export async function compareReading(extension: string): Promise<void> {
  const inputs = {
    [`${POINTS} points`]: () => points(POINTS),
    countries: () => frame({ geometry: countries() }, { crs: 4326 }),
  };
  const rounded = (values: number[]): string[] => values.map((value) => value.toFixed(9));
  for (const [name, make] of Object.entries(inputs)) {
    const path = join(folder, `${name}.${extension}`);
    await write<object>(make(), path);
    const ours = async (): Promise<{ milliseconds: number; answer: unknown }> => {
      const start = performance.now();
      const { length, bbox } = await read(path);
      const milliseconds = performance.now() - start;
      return { milliseconds, answer: bbox && rounded([length, bbox.xmin, bbox.ymin, bbox.xmax, bbox.ymax]) };
    };
    const run: typeof ours = async () => {
      const [milliseconds, ...answer] = execFileSync("Rscript", ["-e", ST_READ, path], { encoding: "utf8" })
        .split(" ")
        .map(Number);
      return { milliseconds, answer: rounded(answer) };
    };
    await compareTimed(`Reading ${name} from .${extension}`, ours, { name: "sf", run, target: 1 }, ROUNDS);
  }
}

/** Converts a file in batches, then one ten times its size, each in a process of its own, and compares their peaks. */
export async function compareConversionMemory(from: string, to: string): Promise<void> {
  const [source, target] = [`source.${from}`, `target.${to}`].map((name) => join(folder, name));
  const script = fileURLToPath(new URL("convert.ts", import.meta.url));
  const peaks: number[] = [];
  for (const rows of [POINTS / 2, POINTS * 5]) {
    await write(new Array<Frame<object>>(Math.ceil(rows / PART_ROWS)).fill(points(PART_ROWS)), source);
    peaks.push(Number(execFileSync(process.execPath, [...process.execArgv, script, source, target])));
  }
  console.log(
    `Converting .${from} to .${to}: peaks of ${peaks.map((peak) => `${Math.round(peak / 1024)} MiB`).join(" and ")}`,
  );
  atMost("  Peak at ten times the size, over the first", peaks[1] / peaks[0], 1.25);
}
