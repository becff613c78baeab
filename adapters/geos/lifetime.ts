import { forEachSequence } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { build, destroy } from "./build.js";
import type { Pointer } from "./runtime.js";

const CACHE_BYTES = 32 * 2 ** 20;
// Roughly what GEOS spends on a geometry or ring, besides its coordinates.
const OBJECT_BYTES = 160;

// The key is the shape because a borrower wraps the same shape in a new value for each call.
const cache = new Map<Shape, { readonly pointer: Pointer; readonly bytes: number }>();
let cachedBytes = 0;
let openBatches = 0;

/** Keeps the operands of pairwise calls built until `work` ends, up to a fixed amount of heap. */
export function batch<T>(work: () => T): T {
  openBatches++;
  try {
    return work();
  } finally {
    if (--openBatches === 0) evict();
  }
}

/** Runs `use` on a GEOS geometry, and then destroys it. */
export function consume<T>(geometry: Pointer, use: (geometry: Pointer) => T): T {
  try {
    return use(geometry);
  } finally {
    destroy(geometry);
  }
}

/** Lends two operands of a pairwise call. `use` must neither change them nor borrow others. */
export function withOperands<T>(a: Shape, b: Shape, use: (a: Pointer, b: Pointer) => T): T {
  if (cachedBytes > CACHE_BYTES) evict(a, b);
  return lend(a, (first) => lend(b, (second) => use(first, second)));
}

/** As `withOperands`, when the other operand is prepared. */
export function withOperand<T>(shape: Shape, use: (geometry: Pointer) => T): T {
  if (cachedBytes > CACHE_BYTES) evict(shape);
  return lend(shape, use);
}

function lend<T>(shape: Shape, use: (geometry: Pointer) => T): T {
  // A point is as quick to build as to look up.
  if (openBatches === 0 || shape.type === "Point") return consume(build(shape), use);
  let entry = cache.get(shape);
  if (entry === undefined) {
    entry = { pointer: build(shape), bytes: heapBytes(shape) };
    cache.set(shape, entry);
    cachedBytes += entry.bytes;
  }
  return use(entry.pointer);
}

/** Sparing the operands at hand lets even a geometry larger than the cache be built only once. */
function evict(...spared: Shape[]): void {
  for (const [shape, { pointer, bytes }] of cache) {
    if (spared.includes(shape)) continue;
    destroy(pointer);
    cache.delete(shape);
    cachedBytes -= bytes;
  }
}

function heapBytes(shape: Shape): number {
  // GEOS pads XY to three doubles and XYM to four.
  let bytes = OBJECT_BYTES;
  forEachSequence(shape, (coordinates) => (bytes += OBJECT_BYTES + 1.5 * coordinates.byteLength));
  return bytes;
}
