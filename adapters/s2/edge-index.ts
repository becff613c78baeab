import Flatbush from "flatbush";
import { chord, TOLERANCE } from "./sphere.js";
import type { Edge } from "./sphere.js";

type Axis = "x" | "y" | "z";

/** An index of edges by their shadows on a plane through the sphere's centre, which has no seam or pole. */
export class EdgeIndex {
  private readonly tree: Flatbush;
  private readonly axes: readonly Axis[];

  /** There must be at least one edge. */
  constructor(readonly edges: readonly Edge[]) {
    const { at } = edges[0][0];
    // The plane that faces the edges, on which their shadows overlap least.
    this.axes = (["x", "y", "z"] as Axis[]).sort((a, b) => Math.abs(at[a]) - Math.abs(at[b]));
    this.tree = new Flatbush(edges.length);
    for (const edge of edges) this.tree.add(...this.shadowOf(edge));
    this.tree.finish();
  }

  /** The positions of the edges that may meet one. */
  near(edge: Edge): number[] {
    return this.tree.search(...this.shadowOf(edge));
  }

  private shadowOf([{ at: a }, { at: b }]: Edge): [number, number, number, number] {
    const [u, v] = this.axes;
    // An arc is never further from its chord than a quarter of the chord's square.
    const margin = chord(a, b) ** 2 / 4 + TOLERANCE;
    return [
      Math.min(a[u], b[u]) - margin,
      Math.min(a[v], b[v]) - margin,
      Math.max(a[u], b[u]) + margin,
      Math.max(a[v], b[v]) + margin,
    ];
  }
}
