import type { Progress } from "geoframe";
import { printable, truncate } from "../../core/frame/print-cell.js";

const BAR_CELLS = 20;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

/** One line of progress, which is drawn only on a terminal. */
export class ProgressBar {
  private shown: { label: string; time: number } | null = null;

  constructor(private readonly terminal: Terminal) {}

  show(label: string, progress?: Progress): void {
    if (!this.terminal.isTTY || process.env.TERM === "dumb") return;
    if (this.shown?.label === label && Date.now() - this.shown.time < REDRAW_MS) return;
    this.shown = { label, time: Date.now() };
    const amount = progress ? ` ${describe(progress)}` : "…";
    // A line that wrapped could not be erased.
    const room = (this.terminal.columns || 80) - 1;
    const line = truncate(printable(label), Math.max(8, room - amount.length)) + amount;
    this.terminal.write(CLEAR_LINE + truncate(line, room));
  }

  clear(): void {
    if (this.shown) this.terminal.write(CLEAR_LINE);
    this.shown = null;
  }
}

function describe({ unit, done, total }: Progress): string {
  if (!total) return unit === "rows" ? `${done.toLocaleString("en")} rows` : `${(done / 1e6).toFixed(1)} MB`;
  const share = Math.min(1, done / total);
  return `${"█".repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, "░")} ${Math.floor(100 * share)}%`;
}
