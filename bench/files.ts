import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { frame, type Frame, read, write } from "geoframe";
import { atMost, compareTimed } from "./harness.js";
import { countries, randomPoints, WORLD } from "./inputs.js";
import { scratchFolder } from "./scratch.js";

/** Set it lower to try the benchmarks quickly. */
const POINTS = Number(process.env.BENCH_POINTS ?? 1_000_000);
/** Small enough that the smaller conversion has many batches too, and so shows more than the heap's first growth. */
const BATCH_ROWS = 10_000;

const folder = scratchFolder();

function points(length: number): Frame<object> {
  const count = Float64Array.from({ length }, (_, row) => row);
  const kind = Array.from({ length }, (_, row) => `kind ${row % 100}`);
  return frame({ ...randomPoints(length, WORLD), count, kind }, { x: "x", y: "y", crs: 4326 }).select(
    "count",
    "kind",
  );
}

/** R starts, loads sf and reads the first file before its clock starts for the second. */
const ST_READ = `suppressMessages(library(sf))
paths <- commandArgs(TRUE)
x <- st_read(paths[1], quiet = TRUE)
time <- system.time(x <- st_read(paths[2], quiet = TRUE))[["elapsed"]]
cat(sprintf("%.17g", c(time * 1000, nrow(x), st_bbox(x))))`;

/**
 * Times `read` against sf's `st_read`, on points and on countries, in the format of an extension. Each side first
 * reads a small file untimed, so that neither pays for loading its reader. Both find the box while timed.
 */
export async function compareReading(extension: string): Promise<void> {
  const inputs = {
    [`${POINTS} points`]: () => points(POINTS),
    countries: () => frame({ geometry: countries() }, { crs: 4326 }),
  };
  const rounded = (values: number[]): string[] => values.map((value) => value.toFixed(9));
  const small = join(folder, `small.${extension}`);
  await write(points(100), small);
  await read(small);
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
      const printed = execFileSync("Rscript", ["-e", ST_READ, small, path], { encoding: "utf8" });
      const [milliseconds, ...answer] = printed.split(" ").map(Number);
      return { milliseconds, answer: rounded(answer) };
    };
    await compareTimed(`Reading ${name} from .${extension}`, ours, { name: "sf", run, target: 1 });
  }
}

/**
 * Converts a file in batches, then one ten times its size, each in a process of its own, and compares their peaks.
 * What one conversion writes is the source of the next from that format.
 */
export async function compareConversionMemory(from: string, to: string): Promise<void> {
  const script = fileURLToPath(new URL("convert.ts", import.meta.url));
  const batches = Math.ceil(POINTS / 5 / BATCH_ROWS);
  const peaks: number[] = [];
  for (const count of [batches, 10 * batches]) {
    const [source, next] = [from, to].map((extension) => join(folder, `${count} batches.${extension}`));
    if (!existsSync(source)) await write(new Array<Frame<object>>(count).fill(points(BATCH_ROWS)), source);
    const target = existsSync(next) ? join(folder, `converted.${to}`) : next;
    const command = [...process.execArgv, script, source, target, String(BATCH_ROWS)];
    peaks.push(Number(execFileSync(process.execPath, command)));
  }
  const sizes = peaks.map((peak) => `${Math.round(peak / 1024)} MiB`).join(" and ");
  console.log(
    `Converting ${batches * BATCH_ROWS} rows from .${from} to .${to}, then ten times as many: ${sizes}`,
  );
  atMost(
    `Converting .${from} to .${to}: peak at ten times the size, over the first`,
    peaks[1] / peaks[0],
    1.25,
  );
}
