import { isOnEdge, side } from "./contacts.js";
import type { Linework } from "./linework.js";

/** An edge, or half of one, as it leaves a point: by its far end. */
export interface Ray {
  readonly x: number;
  readonly y: number;
  /** Whether an area lies to its left, looking outwards. */
  readonly insideIsLeft: boolean;
}

/** The edges of one linework that meet at a point. */
export class Star {
  readonly rays: Ray[] = [];
  /** Whether the point is on the linework's boundary. */
  readonly onBoundary: boolean;
  /** Whether some edge passes through the point, and has no vertex there. */
  readonly isPassed: boolean = false;

  constructor(
    linework: Linework,
    private readonly x: number,
    private readonly y: number,
  ) {
    const { xy, isArea } = linework;
    for (const run of linework.runsIn(x, y, x, y)) {
      for (let at = linework.runStarts[run], end = linework.endOf(run); at < end; at += 2) {
        if (!isOnEdge(xy, at, x, y)) continue;
        const insideIsLeft = isArea && linework.insideIsLeft(linework.runPaths[run]);
        const starts = xy[at] === x && xy[at + 1] === y;
        const ends = xy[at + 2] === x && xy[at + 3] === y;
        if (!ends) this.rays.push({ x: xy[at + 2], y: xy[at + 3], insideIsLeft });
        if (!starts) this.rays.push({ x: xy[at], y: xy[at + 1], insideIsLeft: !insideIsLeft });
        if (!starts && !ends) this.isPassed = true;
      }
    }
    // A path that goes on gives two rays, and one that ends here gives one.
    this.onBoundary = isArea || this.rays.length % 2 === 1;
  }

  /** The ray of this star that runs the same way as another from the same point. */
  along(ray: Ray): Ray | undefined {
    for (const own of this.rays) if (this.compare(own, ray) === 0) return own;
    return undefined;
  }

  /** Whether a ray that runs along none of an area's starts inside it. */
  holds(ray: Ray): boolean {
    let before: Ray | null = null;
    let last = this.rays[0];
    for (const own of this.rays) {
      if (this.compare(own, last) > 0) last = own;
      if (this.compare(own, ray) < 0 && (before === null || this.compare(own, before) > 0)) before = own;
    }
    return (before ?? last).insideIsLeft;
  }

  /** Orders rays anticlockwise, from due east. */
  private compare(a: Ray, b: Ray): number {
    return this.half(a) - this.half(b) || side(this.x, this.y, b.x, b.y, a.x, a.y);
  }

  private half({ x, y }: Ray): number {
    return y > this.y || (y === this.y && x > this.x) ? 0 : 1;
  }
}
