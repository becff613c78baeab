import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame } from "geoframe";
import type { Peer } from "../harness.js";
import { coordinateBytes } from "../inputs.js";
import type { Coordinates } from "../inputs.js";
import { scratchFolder } from "../scratch.js";

export interface SfJob extends Omit<Peer, "run"> {
  /** They become the geometry columns `x` and `y` in R, before the clock starts. */
  readonly inputs: readonly (Frame | Coordinates)[];
  /** R statements that run before the clock starts. */
  readonly ready?: string;
  /** The R expression that is timed. */
  readonly timed: string;
  /** An R expression that makes numbers of `result`. */
  readonly answer: string;
  /** Whether to measure longitude/latitude on s2's sphere. Otherwise sf sees no CRS, and works in the plane. */
  readonly spherical?: boolean;
}

const installed = spawnSync("Rscript", ["-e", 'stopifnot(nzchar(system.file(package = "sf")))']).status === 0;

/** R's sf as a peer, in a new process each round. */
export function sf({ inputs, ready = "", timed, answer, spherical = false, ...peer }: SfJob): Peer {
  if (!installed) return { ...peer, run: null };
  const cwd = scratchFolder();
  const loads = inputs.map((input, i) => `${"xy"[i]} <- ${handOver(input, cwd, `input${i}`)}`);
  const script = `
    library(sf)
    sf_use_s2(${spherical ? "TRUE" : "FALSE"})
    crs <- ${spherical ? 4326 : "NA_crs_"}
    read_points <- function(file) {
      xy <- matrix(readBin(file, "double", file.size(file) / 8), ncol = 2)
      st_geometry(st_as_sf(as.data.frame(xy), coords = 1:2, crs = crs))
    }
    read_shapes <- function(file) {
      shapes <- st_as_sfc(readLines(file), crs = crs)
      # s2 refuses some polygons that are valid in the plane.
      if (sf_use_s2() && !inherits(shapes, "sfc_POINT")) st_make_valid(shapes) else shapes
    }
    peak <- function() {
      status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM:"
      1024 * as.numeric(gsub("[^0-9]", "", grep("^VmHWM", status, value = TRUE)))
    }
    ${loads.join("\n")}
    ${ready}
    invisible(gc())
    try(cat("5", file = "/proc/self/clear_refs"), silent = TRUE)
    before <- peak()
    seconds <- system.time(result <- ${timed})[["elapsed"]]
    bytes <- peak() - before
    writeBin(as.double(c(1000 * seconds, bytes, ${answer})), "output")`;
  writeFileSync(join(cwd, "job.R"), script);
  const run: Peer["run"] = () => {
    const { status, stderr } = spawnSync("Rscript", ["job.R"], { cwd, encoding: "utf8" });
    if (status !== 0) throw new Error(`${peer.name} failed: ${stderr}`);
    const output = new Float64Array(new Uint8Array(readFileSync(join(cwd, "output"))).buffer);
    return Object.assign(() => Array.from(output.subarray(2)), { milliseconds: output[0], bytes: output[1] });
  };
  return { ...peer, run };
}

/** Writes an input to a file, and gives the R expression that reads it. */
function handOver(input: Frame | Coordinates, folder: string, file: string): string {
  const isFrame = "toWkt" in input;
  writeFileSync(join(folder, file), isFrame ? `${input.toWkt().join("\n")}\n` : coordinateBytes(input));
  return `${isFrame ? "read_shapes" : "read_points"}("${file}")`;
}
