type NumberArray = Float64Array | Int32Array | Int8Array;

/** A typed array that is filled from the front, and doubles when it is full. */
export class GrowingBuffer<T extends NumberArray> {
  length = 0;
  values: T;

  constructor(private readonly ArrayType: new (length: number) => T) {
    this.values = new ArrayType(8);
  }

  /** Makes room for `count` more values, which may replace `values`. */
  reserve(count: number): void {
    if (this.length + count <= this.values.length) return;
    const larger = new this.ArrayType(Math.max(this.length + count, 2 * this.values.length));
    larger.set(this.values);
    this.values = larger;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  append(values: T): void {
    this.reserve(values.length);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  /** The values, in a buffer with no room to spare. */
  finish(): T {
    return this.length === this.values.length ? this.values : (this.values.slice(0, this.length) as T);
  }
}
