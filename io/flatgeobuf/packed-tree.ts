import type { Box } from "../../core/geometry/box.js";
import { ByteSink, viewOf } from "../columnar/bytes.js";
import type { RandomAccess } from "../storage/stored.js";
import { meetsBox } from "../wanted.js";
import type { Draft } from "../writing/draft.js";
import { DEFAULT_NODE_SIZE, type Header } from "./header.js";

// The index is an R-tree stored a level at a time from the root. A node is a box and a 64-bit number: for a
// leaf, its feature's offset, and for any other, the position of its first child.

const NODE_BYTES = 40;
/** Nodes are fetched in runs, since a read costs far more than a test. */
const LONGEST_RUN = 16_384;
const WIDEST_GAP = 256;

/** The number of nodes in each level, from the root. */
function levelSizes(count: number, nodeSize: number): number[] {
  const sizes = [count];
  do sizes.unshift(Math.ceil(sizes[0] / nodeSize));
  while (sizes[0] > 1);
  return sizes;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function treeBytes({ count, nodeSize }: Header): number {
  return nodeSize === 0 ? 0 : NODE_BYTES * sum(levelSizes(count, nodeSize));
}

/** A feature's position in the file's order, and its offset from the first. */
export interface Hit {
  readonly row: number;
  readonly offset: number;
}

/** The features whose boxes meet `box`, in the file's order. */
export function searchTree(
  file: RandomAccess,
  start: number,
  header: Header,
  box: Box,
): AsyncGenerator<Hit[], void> {
  const { count, nodeSize } = header;
  const sizes = levelSizes(count, nodeSize);

  async function* visit(level: number, from: number, to: number): AsyncGenerator<Hit[], void> {
    const first = start + NODE_BYTES * (sum(sizes.slice(0, level)) + from);
    const view = viewOf(await file.slice(first, first + NODE_BYTES * (to - from)));
    const side = (at: number): number => view.getFloat64(at, true);
    const hits: Hit[] = [];
    for (let row = from, at = 0; row < to; row++, at += NODE_BYTES) {
      if (meetsBox(box, side(at), side(at + 8), side(at + 16), side(at + 24)))
        hits.push({ row, offset: Number(view.getBigUint64(at + 32, true)) });
    }
    if (level === sizes.length - 1) return yield hits;
    for (let i = 0; i < hits.length;) {
      const runStart = hits[i].row * nodeSize;
      let runEnd = runStart;
      while (
        i < hits.length &&
        hits[i].row * nodeSize - runEnd <= WIDEST_GAP &&
        runEnd - runStart < LONGEST_RUN
      )
        runEnd = (hits[i++].row + 1) * nodeSize;
      yield* visit(level + 1, runStart, Math.min(runEnd, sizes[level + 1]));
    }
  }
  return visit(0, 0, 1);
}

/** Builds the index in the rows' own order, which the usual Hilbert sort would lose. Leaves wait in a draft. */
export class TreeWriter {
  count = 0;
  private readonly leaves = new ByteSink();
  /** The boxes of the level above the leaves. */
  private readonly parents: number[] = [];

  constructor(private readonly draft: Draft) {}

  add(box: Box | null, offset: number): void {
    const sides = box ? [box.xmin, box.ymin, box.xmax, box.ymax] : [Infinity, Infinity, -Infinity, -Infinity];
    addNode(this.leaves, sides, 0, offset);
    extendParent(this.parents, this.count++, sides, 0);
  }

  flush(): Promise<void> {
    return this.draft.write(this.leaves.take());
  }

  async writeTo(file: Draft): Promise<void> {
    if (this.count === 0) return;
    const levels = [this.parents];
    while (levels[0].length > 4) {
      const parents: number[] = [];
      for (let at = 0; at < levels[0].length; at += 4) extendParent(parents, at / 4, levels[0], at);
      levels.unshift(parents);
    }
    const sink = new ByteSink();
    let firstChild = 0;
    for (const level of levels) {
      firstChild += level.length / 4;
      for (let at = 0; at < level.length; at += 4)
        addNode(sink, level, at, firstChild + (at / 4) * DEFAULT_NODE_SIZE);
      await file.write(sink.take());
    }
    for await (const chunk of this.draft.chunks()) await file.write(chunk);
  }
}

function addNode(sink: ByteSink, sides: readonly number[], at: number, offset: number): void {
  const start = sink.skip(NODE_BYTES);
  for (let side = 0; side < 4; side++) sink.view.setFloat64(start + 8 * side, sides[at + side], true);
  sink.view.setBigUint64(start + 32, BigInt(offset), true);
}

function extendParent(parents: number[], child: number, sides: readonly number[], at: number): void {
  const parent = 4 * Math.floor(child / DEFAULT_NODE_SIZE);
  for (let side = 0; side < 4; side++) {
    const value = sides[at + side];
    parents[parent + side] = (side < 2 ? Math.min : Math.max)(parents[parent + side] ?? value, value);
  }
}
