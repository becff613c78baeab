import { GrowingBuffer } from "./growing-buffer.js";

/** From this many ordinates on, keeping a run costs less than copying it each time that a buffer doubles. */
const LONG_RUN = 32;

/** Gathers ordinates. Long runs wait where they are, and are copied once, when the whole length is known. */
export class CoordinateBuffer {
  length = 0;
  private readonly copied = new GrowingBuffer<Float64Array>(Float64Array);
  /** Each long run, with how many copied ordinates come before it. */
  private readonly waiting: { readonly run: Float64Array; readonly after: number }[] = [];

  push(value: number): void {
    this.copied.push(value);
    this.length++;
  }

  /** `run` must not change before `finish`. */
  append(run: Float64Array): void {
    if (run.length < LONG_RUN) this.copied.append(run);
    else this.waiting.push({ run, after: this.copied.length });
    this.length += run.length;
  }

  finish(): Float64Array {
    const { copied, waiting } = this;
    if (waiting.length === 0) return copied.finish();
    const all = new Float64Array(this.length);
    let [from, to] = [0, 0];
    for (const { run, after } of waiting) {
      if (after > from) all.set(copied.values.subarray(from, after), to);
      to += after - from;
      all.set(run, to);
      to += run.length;
      from = after;
    }
    all.set(copied.values.subarray(from, copied.length), to);
    return all;
  }
}
