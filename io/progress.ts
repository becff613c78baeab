/** How far some work has come. Reading counts the bytes of the source, and writing counts rows. */
export interface Progress {
  readonly unit: "bytes" | "rows";
  readonly done: number;
  /** `null` for a stream of unknown length. */
  readonly total: number | null;
}

/** The options of any work that may take long. */
export interface ProgressOptions {
  /** Called as the work goes on. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the work, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
}

const LONGEST_BUSY_MS = 50;

/** Returns the function to await after each step of some work. It reports, and throws once aborted. */
export function progressMeter(
  unit: Progress["unit"],
  total: number | null,
  { onProgress, signal }: ProgressOptions,
): (done: number) => Promise<void> {
  let rested = Date.now();
  return async (done) => {
    onProgress?.({ unit, done, total });
    // Work on data in memory never returns to the event loop, where an abort or a repaint would be waiting.
    if ((onProgress ?? signal) && Date.now() - rested > LONGEST_BUSY_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      rested = Date.now();
    }
    signal?.throwIfAborted();
  };
}
