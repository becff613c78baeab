/** A place on the sweep line. `below` and `above` are its neighbours; the other links belong to the tree. */
export class Slot<T> {
  below: Slot<T> | null = null;
  above: Slot<T> | null = null;
  parent: Slot<T> | null = null;
  left: Slot<T> | null = null;
  right: Slot<T> | null = null;
  /** Chance balances the tree whatever the input. It never affects the order, so never an answer. */
  readonly priority = Math.random();

  constructor(readonly item: T) {}
}

/** Items in order from the bottom, as a treap: search, insertion and removal take O(log n) expected time. */
export class SweepLine<T> {
  private root: Slot<T> | null = null;
  private lowest: Slot<T> | null = null;

  /** The highest slot whose item passes `test`, which must hold for all below it too. */
  highestWhere(test: (item: T) => boolean): Slot<T> | null {
    let found: Slot<T> | null = null;
    for (let slot = this.root; slot !== null;) {
      if (test(slot.item)) {
        found = slot;
        slot = slot.right;
      } else slot = slot.left;
    }
    return found;
  }

  /** The slot just above another. `null` stands for the space below them all. */
  above(slot: Slot<T> | null): Slot<T> | null {
    return slot === null ? this.lowest : slot.above;
  }

  insertAbove(below: Slot<T> | null, item: T): Slot<T> {
    const slot = new Slot(item);
    const above = this.above(below);
    this.link(below, slot);
    this.link(slot, above);
    // Of two neighbours in a search tree, one always has a free branch that faces the other.
    if (below !== null && below.right === null) {
      below.right = slot;
      slot.parent = below;
    } else if (above !== null) {
      above.left = slot;
      slot.parent = above;
    } else this.root = slot;
    while (slot.parent !== null && slot.priority > slot.parent.priority) this.rotateUp(slot, slot.parent);
    return slot;
  }

  remove(slot: Slot<T>): void {
    while (slot.left !== null && slot.right !== null) {
      this.rotateUp(slot.left.priority > slot.right.priority ? slot.left : slot.right, slot);
    }
    this.replace(slot, slot.left ?? slot.right);
    this.link(slot.below, slot.above);
  }

  private link(below: Slot<T> | null, above: Slot<T> | null): void {
    if (below === null) this.lowest = above;
    else below.above = above;
    if (above !== null) above.below = below;
  }

  private rotateUp(slot: Slot<T>, parent: Slot<T>): void {
    this.replace(parent, slot);
    const inner = parent.left === slot ? slot.right : slot.left;
    if (parent.left === slot) {
      parent.left = inner;
      slot.right = parent;
    } else {
      parent.right = inner;
      slot.left = parent;
    }
    if (inner !== null) inner.parent = parent;
    parent.parent = slot;
  }

  private replace(old: Slot<T>, slot: Slot<T> | null): void {
    const { parent } = old;
    if (parent === null) this.root = slot;
    else if (parent.left === old) parent.left = slot;
    else parent.right = slot;
    if (slot !== null) slot.parent = parent;
  }
}
