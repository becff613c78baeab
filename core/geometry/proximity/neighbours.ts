import type { Shape } from "../shape.js";
import { Outlines } from "./outlines.js";
import type { Outline } from "./outlines.js";
import { Gauge } from "./gauge.js";
import type { Space } from "./space.js";

/** A row that a search found. */
export interface Neighbour {
  readonly row: number;
  readonly gap: number;
  /** NaN unless the search had to measure it. */
  distance: number;
}

/** Rows of shapes, indexed to find those near another shape. Null and empty shapes are near nothing. */
export class Neighbours {
  private readonly targets: Outlines;
  private readonly probes: Outlines;
  private readonly gauge: Gauge;
  private readonly outlines: (Outline | null)[] = [];
  private index: { readonly root: number; readonly rowAt: Int32Array } | null = null;

  // The state of one search.
  private found: Neighbour[] = [];
  /** The `k` least upper bounds on a distance so far, ascending. */
  private bounds: number[] = [];
  private k = 0;
  private widest = 0;

  constructor(private readonly space: Space) {
    this.targets = new Outlines(space);
    this.probes = new Outlines(space);
    this.gauge = new Gauge(this.probes, this.targets);
  }

  /** Adds the next row. Every row comes before the first search. */
  add(shape: Shape | null): void {
    this.outlines.push(this.targets.add(shape));
  }

  /** The distance to each row, or `null`. */
  distances(shape: Shape | null): (number | null)[] {
    const probe = this.probes.clear().add(shape);
    return this.outlines.map((target) => probe && target && this.gauge.distance(probe, target));
  }

  /** The rows within a distance, ascending. */
  within(shape: Shape | null, distance: number): number[] {
    const probe = this.probes.clear().add(shape);
    if (probe === null) return [];
    return this.search(probe, Infinity, distance)
      .filter((neighbour) => this.isWithin(probe, neighbour, distance))
      .map(({ row }) => row)
      .sort((a, b) => a - b);
  }

  /** The `k` nearest rows within a distance: nearest first, and then by position. */
  nearest(shape: Shape | null, k: number, distance: number, measured: boolean): Neighbour[] {
    const probe = this.probes.clear().add(shape);
    if (probe === null) return [];
    const found = this.search(probe, k, distance);
    if (found.length === 1 && !measured) return this.isWithin(probe, found[0], distance) ? found : [];
    for (const neighbour of found) {
      neighbour.distance = this.gauge.measure(probe, this.outlineOf(neighbour.row), neighbour.gap);
    }
    return found
      .filter((neighbour) => neighbour.distance <= distance)
      .sort((a, b) => a.distance - b.distance || a.row - b.row)
      .slice(0, k);
  }

  private isWithin(probe: Outline, { row, gap }: Neighbour, distance: number): boolean {
    const target = this.outlineOf(row);
    return (
      this.gauge.atMost(probe, target, gap) <= distance || this.gauge.measure(probe, target, gap) <= distance
    );
  }

  /** Every row that may be among the `k` nearest and within the distance. */
  private search(probe: Outline, k: number, distance: number): Neighbour[] {
    const { root, rowAt } = (this.index ??= this.buildIndex());
    this.found = [];
    this.bounds = [];
    this.k = k;
    this.widest = this.space.widestGap(distance);
    if (root >= 0) this.visit(probe, root, rowAt);
    if (this.found.length < 2) return this.found;
    return this.found.filter(({ row, gap }) => gap <= this.widest + (probe.sag + this.outlineOf(row).sag));
  }

  private visit(probe: Outline, node: number, rowAt: Int32Array): void {
    if (rowAt[node] >= 0) return this.consider(probe, rowAt[node]);
    const { forest } = this.targets;
    const first = forest.first[node];
    const second = forest.second[node];
    const gap1 = forest.squaredGap(first, this.probes.forest, probe.root);
    const gap2 = forest.squaredGap(second, this.probes.forest, probe.root);
    if (gap1 <= gap2 && gap1 <= this.widest * this.widest) this.visit(probe, first, rowAt);
    if (gap2 <= this.widest * this.widest) this.visit(probe, second, rowAt);
    if (gap1 > gap2 && gap1 <= this.widest * this.widest) this.visit(probe, first, rowAt);
  }

  private consider(probe: Outline, row: number): void {
    const target = this.outlineOf(row);
    const gap = this.gauge.gap(probe, target, this.widest);
    if (gap === Infinity) return;
    this.found.push({ row, gap, distance: NaN });
    const { bounds, k } = this;
    if (k >= this.outlines.length) return;
    const bound = this.gauge.atMost(probe, target, gap);
    let at = bounds.length;
    for (; at > 0 && bounds[at - 1] > bound; at--) if (at < k) bounds[at] = bounds[at - 1];
    if (at < k) bounds[at] = bound;
    if (bounds.length === k) this.widest = Math.min(this.widest, this.space.widestGap(bounds[k - 1]));
  }

  private outlineOf(row: number): Outline {
    return this.outlines[row] as Outline;
  }

  private buildIndex(): { root: number; rowAt: Int32Array } {
    const { forest } = this.targets;
    const roots = this.outlines.flatMap((outline) => outline?.root ?? []);
    const root = roots.length === 0 ? -1 : forest.gather(roots);
    const rowAt = new Int32Array(forest.count).fill(-1);
    for (const [row, outline] of this.outlines.entries()) if (outline) rowAt[outline.root] = row;
    return { root, rowAt };
  }
}
