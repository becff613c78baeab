import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A new folder that lasts as long as this process. */
export function scratchFolder(): string {
  return mkdtempSync(join(root, "part-"));
}

const root = mkdtempSync(join(tmpdir(), "geoframe-bench-"));
process.on("exit", () => rmSync(root, { recursive: true }));
