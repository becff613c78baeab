import type { Fault } from "./fault.js";
import type { RingSet } from "./ring-set.js";

/** Judges the places where rings meet. A loop of touching rings in one polygon cuts off part of its interior. */
export class Touches {
  /** The first place that closed such a loop. */
  disconnection: Fault | null = null;
  /** A union-find forest of the rings that are joined by touches within their polygon. */
  private readonly links: number[];

  constructor(private readonly rings: RingSet) {
    this.links = rings.shellOf.map((_, ring) => ring);
  }

  /** `around` has the ring of each edge at the vertex `place`, in order of angle. */
  add(place: number, around: readonly number[]): Fault | null {
    const meeting = new Set(around);
    if (2 * meeting.size < around.length) return this.rings.faultAt("Ring Self-intersection", place);
    // Rings that only touch pair off like brackets.
    const open: number[] = [];
    for (const ring of around) {
      if (open.at(-1) === ring) open.pop();
      else open.push(ring);
    }
    if (open.length > 0) return this.rings.faultAt("Self-intersection", place);
    this.join(place, meeting);
    return null;
  }

  private join(place: number, meeting: Iterable<number>): void {
    const groupOfShell = new Map<number, number>();
    for (const ring of meeting) {
      const shell = this.rings.shellOf[ring];
      const group = this.groupOf(ring);
      const earlier = groupOfShell.get(shell);
      if (earlier === undefined) groupOfShell.set(shell, group);
      else if (earlier !== group) this.links[group] = earlier;
      else this.disconnection ??= this.rings.faultAt("Interior is disconnected", place);
    }
  }

  private groupOf(ring: number): number {
    const { links } = this;
    while (links[ring] !== ring) {
      links[ring] = links[links[ring]];
      ring = links[ring];
    }
    return ring;
  }
}
