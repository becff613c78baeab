/** The numbers in a box: the least of each of three axes and of the map's x, and then the greatest. */
export const BOX = 8;
export const MOST = 4;

/** Past this depth nodes are halved by count, so that skewed data cannot overflow the stack. */
const DEEPEST_SPLIT = 48;

/**
 * Binary trees of boxes that share flat arrays. Flatbush has two dimensions, and one tree to an allocation;
 * a search on the ellipsoid needs three, and a tree for each row.
 */
export class BoxForest {
  boxes = new Float64Array(16 * BOX);
  /** A branch's children, or the first and last vertex of a leaf. */
  first = new Int32Array(16);
  second = new Int32Array(16);
  isLeaf = new Uint8Array(16);
  count = 0;

  /** A leaf with an empty box. */
  leaf(first: number, second: number): number {
    if (this.count === this.first.length) this.grow();
    const node = this.count++;
    this.first[node] = first;
    this.second[node] = second;
    this.isLeaf[node] = 1;
    for (let at = BOX * node, end = at + MOST; at < end; at++) {
      this.boxes[at] = Infinity;
      this.boxes[at + MOST] = -Infinity;
    }
    return node;
  }

  /** Stretches a node's box over a vertex. */
  cover(node: number, vertices: Float64Array, vertex: number): void {
    const { boxes } = this;
    for (let axis = 0, at = BOX * node; axis < MOST; axis++, at++) {
      const value = vertices[vertex + axis];
      if (value < boxes[at]) boxes[at] = value;
      if (value > boxes[at + MOST]) boxes[at + MOST] = value;
    }
  }

  /** One tree of consecutive nodes that lie in order along a path. */
  chain(start: number, end: number): number {
    if (end - start === 1) return start;
    const middle = (start + end) >> 1;
    return this.branch(this.chain(start, middle), this.chain(middle, end));
  }

  /** One tree of nodes that lie anywhere. It reorders `nodes`. */
  gather(nodes: number[], start = 0, end = nodes.length, depth = 0): number {
    if (end - start === 1) return nodes[start];
    let middle = end - start > 2 && depth < DEEPEST_SPLIT ? this.partition(nodes, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >> 1;
    return this.branch(
      this.gather(nodes, start, middle, depth + 1),
      this.gather(nodes, middle, end, depth + 1),
    );
  }

  /** The square of the gap from a node's box to that of a node in any forest. */
  squaredGap(node: number, forest: BoxForest, other: number): number {
    const a = this.boxes;
    const b = forest.boxes;
    const p = BOX * node;
    const q = BOX * other;
    const x = apart(a[p] - b[q + MOST], b[q] - a[p + MOST]);
    const y = apart(a[p + 1] - b[q + MOST + 1], b[q + 1] - a[p + MOST + 1]);
    const z = apart(a[p + 2] - b[q + MOST + 2], b[q + 2] - a[p + MOST + 2]);
    return x * x + y * y + z * z;
  }

  /** The sum of a box's sides. */
  girth(node: number): number {
    const { boxes } = this;
    let sum = 0;
    for (let at = BOX * node, end = at + 3; at < end; at++) sum += boxes[at + MOST] - boxes[at];
    return sum;
  }

  private branch(first: number, second: number): number {
    const node = this.leaf(first, second);
    this.isLeaf[node] = 0;
    for (const child of [first, second]) {
      this.cover(node, this.boxes, BOX * child);
      this.cover(node, this.boxes, BOX * child + MOST);
    }
    return node;
  }

  /** Splits nodes at the middle of the axis along which their centres spread most, and gives the split. */
  private partition(nodes: number[], start: number, end: number): number {
    const { boxes } = this;
    let [axis, widest, middle] = [0, 0, 0];
    for (let tried = 0; tried < 3; tried++) {
      let least = Infinity;
      let most = -Infinity;
      for (let i = start; i < end; i++) {
        const centre = boxes[BOX * nodes[i] + tried] + boxes[BOX * nodes[i] + tried + MOST];
        if (centre < least) least = centre;
        if (centre > most) most = centre;
      }
      if (most - least > widest) [axis, widest, middle] = [tried, most - least, (least + most) / 2];
    }
    let split = start;
    for (let i = start; i < end; i++) {
      const node = nodes[i];
      if (boxes[BOX * node + axis] + boxes[BOX * node + axis + MOST] > middle) continue;
      nodes[i] = nodes[split];
      nodes[split++] = node;
    }
    return split;
  }

  private grow(): void {
    this.boxes = doubled(this.boxes);
    this.first = doubled(this.first);
    this.second = doubled(this.second);
    this.isLeaf = doubled(this.isLeaf);
  }
}

function apart(before: number, after: number): number {
  return before > 0 ? before : after > 0 ? after : 0;
}

/** A copy with room for as much again. */
export function doubled<T extends Float64Array | Int32Array | Uint8Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}
