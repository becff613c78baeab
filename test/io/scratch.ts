import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** An empty folder that lasts for one test. The function gives a path inside it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "geoframe-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name = "") => join(folder, name);
}
