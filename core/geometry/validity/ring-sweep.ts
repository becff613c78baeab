import type { Fault } from "./fault.js";
import { OUTSIDE } from "./nesting.js";
import type { Nesting } from "./nesting.js";
import type { RingSet } from "./ring-set.js";
import { SweepLine } from "./sweep-line.js";
import type { Slot } from "./sweep-line.js";
import { Touches } from "./touches.js";

/** A segment from its earlier vertex in the sweep to its later one. */
interface Edge {
  from: number;
  to: number;
  readonly ring: number;
  /** True if its ring runs the same way. */
  readonly forward: boolean;
}

/**
 * Shamos and Hoey's sweep, by x and then y. Two edges are neighbours on the sweep line before they first
 * cross, so only neighbours are tested. Rings can touch or start to overlap only at a vertex, where all the
 * edges that meet are examined together. The edge below a ring's first vertex tells which ring is around it.
 */
export class RingSweep {
  /** Complete only if `run` finds no fault. */
  readonly nesting: Nesting;
  private readonly line = new SweepLine<Edge>();
  private readonly touches: Touches;
  /** For each vertex, a slot whose edge ends there. */
  private readonly arriving: (Slot<Edge> | undefined)[];
  /** For each ring; undefined until the sweep reaches it. */
  private readonly anticlockwise: (boolean | undefined)[];

  constructor(private readonly rings: RingSet) {
    this.touches = new Touches(rings);
    this.arriving = new Array(rings.ringOf.length);
    this.anticlockwise = new Array(rings.shellOf.length);
    this.nesting = { parents: rings.shellOf.map(() => OUTSIDE), order: [] };
  }

  /** Where touching rings cut a polygon's interior in two, if the sweep found such a place. */
  get disconnection(): Fault | null {
    return this.touches.disconnection;
  }

  /** Gives the first place where edges cross or overlap, or where a ring touches itself. */
  run(): Fault | null {
    const { rings } = this;
    const order = rings.ringOf.map((_, vertex) => vertex).sort((a, b) => rings.compare(a, b));
    for (let start = 0, end = 1; start < order.length; start = end++) {
      const vertex = order[start];
      while (end < order.length && rings.compare(vertex, order[end]) === 0) end++;
      const slot = end - start === 1 ? this.continueEdge(vertex) : null;
      const fault = slot
        ? (this.crossing(slot.below, slot) ?? this.crossing(slot, slot.above))
        : this.visit(order.slice(start, end));
      if (fault !== null) return fault;
    }
    return null;
  }

  /** Most vertices just end one edge and start the next, which then takes over its slot. */
  private continueEdge(vertex: number): Slot<Edge> | null {
    const slot = this.arriving[vertex];
    if (slot === undefined) return null;
    const edge = slot.item;
    const onward = edge.forward ? this.rings.next(vertex) : this.rings.previous(vertex);
    if (this.rings.compare(vertex, onward) > 0) return null;
    if (this.meets(slot.below, vertex) || this.meets(slot.above, vertex)) return null;
    edge.from = vertex;
    edge.to = onward;
    return (this.arriving[onward] = slot);
  }

  /** Replaces the edges that reach a place with those that leave it. All of `vertices` are at that place. */
  private visit(vertices: readonly number[]): Fault | null {
    const { rings, line } = this;
    const place = vertices[0];
    const below = line.highestWhere((edge) => rings.side(edge.from, edge.to, place) > 0);
    const reaching: Edge[] = [];
    for (let slot = line.above(below); slot !== null && this.meets(slot, place); slot = line.above(below)) {
      reaching.push(slot.item);
      line.remove(slot);
    }
    const leaving = this.edgesLeaving(vertices, reaching);
    if (leaving.some((edge, i) => i > 0 && rings.side(place, leaving[i - 1].to, edge.to) === 0)) {
      return rings.faultAt("Self-intersection", place);
    }
    if (reaching.length + leaving.length > 2) {
      const around = [...leaving, ...reaching.reverse()].map((edge) => edge.ring);
      const fault = this.touches.add(place, around);
      if (fault !== null) return fault;
    }
    let top = below;
    for (const edge of leaving) {
      if (this.anticlockwise[edge.ring] === undefined) this.enterRing(edge, top?.item);
      top = this.arriving[edge.to] = line.insertAbove(top, edge);
    }
    return this.crossing(below, line.above(below)) ?? this.crossing(top, line.above(top));
  }

  /** From the lowest to the highest. */
  private edgesLeaving(vertices: readonly number[], reaching: readonly Edge[]): Edge[] {
    const { rings } = this;
    const place = vertices[0];
    const leaving = reaching.filter((edge) => rings.compare(place, edge.to) < 0);
    for (const from of vertices) {
      const ring = rings.ringOf[from];
      const next = rings.next(from);
      const previous = rings.previous(from);
      if (rings.compare(from, next) < 0) leaving.push({ from, to: next, ring, forward: true });
      if (rings.compare(from, previous) < 0) leaving.push({ from, to: previous, ring, forward: false });
    }
    return leaving.sort((a, b) => rings.side(place, b.to, a.to));
  }

  /** `edge` is the lower of a ring's first two, so the ring's inside is above it. */
  private enterRing(edge: Edge, below: Edge | undefined): void {
    const { parents, order } = this.nesting;
    this.anticlockwise[edge.ring] = edge.forward;
    order.push(edge.ring);
    if (below === undefined) return;
    const insideIsAbove = below.forward === this.anticlockwise[below.ring];
    parents[edge.ring] = insideIsAbove ? below.ring : parents[below.ring];
  }

  private meets(slot: Slot<Edge> | null, vertex: number): boolean {
    return slot !== null && this.rings.side(slot.item.from, slot.item.to, vertex) === 0;
  }

  private crossing(a: Slot<Edge> | null, b: Slot<Edge> | null): Fault | null {
    return a && b && this.rings.crossing(a.item.from, a.item.to, b.item.from, b.item.to);
  }
}
