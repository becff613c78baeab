import { execFileSync } from "node:child_process";
import { copyFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../scripts/bundle.js";
import { root } from "../../scripts/entry-points.js";
import { compare } from "../harness.js";
import type { Contender } from "../harness.js";
import { scratchFolder } from "../scratch.js";

const cwd = scratchFolder();
copyFileSync(join(root, "package.json"), join(cwd, "package.json"));
symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"), "junction");
await bundle(join(cwd, "dist"));

/** A new process times its own statement, which leaves out the start of Node. */
function starting(statement: string): Contender {
  const program = `const start = performance.now(); ${statement}; console.log(performance.now() - start);`;
  return () => {
    const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd });
    return Object.assign(() => null, { milliseconds: Number(printed) });
  };
}

compare('import "geoframe"', starting('await import("geoframe")'), [
  { name: "geos-wasm alone", run: starting('await (await import("geos-wasm")).default()'), target: 1 / 1.5 },
]);
