// Builds dist/. With --js-only it leaves out the declarations, which take most of the time.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { bundle } from "./bundle.js";
import { root } from "./entry-points.js";

const { values } = parseArgs({ options: { "js-only": { type: "boolean" } } });
const dist = join(root, "dist");

rmSync(dist, { recursive: true, force: true });
await bundle(dist);
if (!values["js-only"]) {
  const { emitDeclarations } = await import("./declarations.js");
  emitDeclarations(dist);
}
