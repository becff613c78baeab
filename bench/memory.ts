import { readFileSync, writeFileSync } from "node:fs";

export function collectGarbage(): void {
  if (!globalThis.gc) throw new Error("A benchmark needs --expose-gc. Run it with npm run bench.");
  globalThis.gc();
}

/** Starts a watch, which then gives the most bytes by which resident memory has risen. It needs Linux. */
export function watchMemory(): () => number | undefined {
  const peak = (): number =>
    1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]);
  try {
    // This sets the process's high-water mark back to its present size.
    writeFileSync("/proc/self/clear_refs", "5");
  } catch {
    return () => undefined;
  }
  const before = peak();
  return () => peak() - before;
}
