import Flatbush from "flatbush";

/** A packed R-tree over rows' boxes, four numbers a row. A row whose box is NaN is left out. */
export class BoxIndex {
  private readonly tree: Flatbush | null = null;
  private readonly rows: number[] = [];

  constructor(boxes: Float64Array) {
    for (let row = 0; 4 * row < boxes.length; row++) if (!Number.isNaN(boxes[4 * row])) this.rows.push(row);
    // Flatbush refuses to be empty.
    if (this.rows.length === 0) return;
    this.tree = new Flatbush(this.rows.length);
    for (const row of this.rows)
      this.tree.add(boxes[4 * row], boxes[4 * row + 1], boxes[4 * row + 2], boxes[4 * row + 3]);
    this.tree.finish();
  }

  /** The rows whose boxes meet a box, ascending. */
  search(xmin: number, ymin: number, xmax: number, ymax: number): number[] {
    if (this.tree === null || Number.isNaN(xmin)) return [];
    const found = this.tree.search(xmin, ymin, xmax, ymax);
    for (let i = 0; i < found.length; i++) found[i] = this.rows[found[i]];
    return found.length > 1 ? found.sort((a, b) => a - b) : found;
  }
}
