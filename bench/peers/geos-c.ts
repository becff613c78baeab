import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readGeoJSON, writeWkb } from "geoframe";
import type { Geometry } from "geojson";
import type { Peer } from "../harness.js";
import { coordinateBytes } from "../inputs.js";
import type { Coordinates } from "../inputs.js";
import { pairCodes } from "../point-join.js";
import { scratchFolder } from "../scratch.js";

const program = compile();

/** The program's path, or `null` without a C compiler and libgeos-dev. */
function compile(): string | null {
  if (spawnSync("geos-config", ["--version"]).status !== 0 || spawnSync("cc", ["--version"]).status !== 0)
    return null;
  const flags = execFileSync("geos-config", ["--cflags", "--clibs"], { encoding: "utf8" })
    .trim()
    .split(/\s+/);
  const path = join(scratchFolder(), "geos-join");
  execFileSync("cc", ["-O2", fileURLToPath(new URL("geos-join.c", import.meta.url)), "-o", path, ...flags]);
  return path;
}

/** GEOS in C, finding the pairs alone. Its first round tries an index on each side, and it keeps the quicker. */
export function geosInC(
  points: Coordinates,
  polygons: readonly Geometry[],
  { target, repeats = 1 }: { readonly target?: number; readonly repeats?: number } = {},
): Peer {
  const name = "GEOS in C";
  if (program === null) return { name, run: null };
  const cwd = scratchFolder();
  const hex = (polygon: Geometry): string =>
    `${Buffer.from(writeWkb(readGeoJSON(polygon))).toString("hex")}\n`;
  writeFileSync(join(cwd, "points"), coordinateBytes(points));
  writeFileSync(join(cwd, "polygons"), polygons.map(hex).join(""));
  let sides = ["polygons", "points"];
  const run: Peer["run"] = () => {
    const tries = sides.map((side) => {
      const bytes = execFileSync(program, ["points", "polygons", `${repeats}`, side], {
        cwd,
        maxBuffer: 2 ** 30,
      });
      return { side, output: new Float64Array(new Uint8Array(bytes).buffer) };
    });
    const [{ side, output }] = tries.sort((a, b) => a.output[0] - b.output[0]);
    sides = [side];
    const rows = (parity: number): Float64Array => output.subarray(2).filter((_, i) => i % 2 === parity);
    return Object.assign(() => pairCodes(rows(0), rows(1)), { milliseconds: output[0], bytes: output[1] });
  };
  return { name, run, target };
}
