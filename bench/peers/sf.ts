import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Frame } from "geoframe";
import type { Peer } from "../harness.js";

export interface SfJob extends Omit<Peer, "run"> {
  /** They become the geometry columns `x` and `y` in R, before the clock starts. */
  readonly inputs: readonly [x: Frame, y: Frame];
  /** The R expression that is timed. */
  readonly timed: string;
  /** An R expression that makes numbers of `result`. */
  readonly answer: string;
}

/** R's sf as a peer. Where it is not installed there is no peer, and the output says so. */
export function sfPeers({ inputs, timed, answer, ...peer }: SfJob): Peer[] {
  if (spawnSync("Rscript", ["-e", "library(sf)"]).status !== 0) {
    console.log(`${peer.name}: NOT MEASURED, as R with sf is not installed.`);
    return [];
  }
  const folder = mkdtempSync(join(tmpdir(), "geoframe-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  for (const [i, input] of inputs.entries())
    writeFileSync(join(folder, `${i}.wkt`), `${input.toWkt().join("\n")}\n`);
  const script = `
    library(sf)
    load <- function(file) {
      shapes <- st_as_sfc(readLines(file), crs = ${inputs[0].crs?.epsg})
      # s2 refuses some polygons that are valid in the plane.
      if (st_is_longlat(shapes) && !inherits(shapes, "sfc_POINT")) st_make_valid(shapes) else shapes
    }
    x <- load("0.wkt")
    y <- load("1.wkt")
    seconds <- system.time(result <- ${timed})[["elapsed"]]
    cat(sprintf("%.17g", c(seconds, ${answer})))`;
  writeFileSync(join(folder, "job.R"), script);
  const run: Peer["run"] = () => {
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr } = spawnSync("Rscript", ["job.R"], options);
    if (status !== 0) throw new Error(`${peer.name} failed: ${stderr}`);
    const [seconds, ...numbers] = stdout.split(" ").map(Number);
    return Object.assign(() => numbers, { milliseconds: 1000 * seconds });
  };
  return [{ ...peer, run }];
}
