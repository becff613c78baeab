import { build } from "./build.js";
import { extract } from "./extract.js";
import { GeosGeometry } from "./geometry.js";
import { consume, withOperands } from "./lifetime.js";
import { pointsInArea } from "./points-in-area.js";
import { relatable } from "./relatable.js";
import { checked, context, failure, takeText, truth, wasm, withBuffer } from "./runtime.js";
import type { FunctionName, Pointer } from "./runtime.js";

/** How a C function gives its result. `call` makes the call, with any output arguments put last. */
type Result<T> = (call: (...outputs: Pointer[]) => number) => T;

export const asGeometry: Result<GeosGeometry> = (call) =>
  consume(checked(call()), (result) => new GeosGeometry(extract(result, false)));

/** For a function that gives a coordinate sequence, which the line takes over. */
export const asLine: Result<GeosGeometry> = (call) =>
  asGeometry(() => wasm._GEOSGeom_createLineString_r(context, checked(call())));

export const asBoolean: Result<boolean> = (call) => truth(call());

export const asText: Result<string> = (call) => takeText(call());

export const asNumber: Result<number> = (call) =>
  withBuffer(8, (output) => {
    checked(call(output));
    return wasm.HEAPF64[output / 8];
  });

/** An operation from a C function of a geometry and then numbers. */
export function unary<T>(name: FunctionName, result: Result<T>) {
  return (geometry: GeosGeometry, ...numbers: number[]): T =>
    consume(build(geometry.shape), (pointer) =>
      result((...outputs) => wasm[name](context, pointer, ...numbers, ...outputs)),
    );
}

/** An operation from a C function that changes its argument, and returns -1 on failure. */
export function inPlace(name: FunctionName) {
  return (geometry: GeosGeometry): GeosGeometry =>
    consume(build(geometry.shape), (pointer) => {
      if (wasm[name](context, pointer) === -1) throw failure();
      return new GeosGeometry(extract(pointer, false));
    });
}

/** An operation from a C function of two geometries and then numbers. */
export function binary<T>(name: FunctionName, result: Result<T>) {
  return (a: GeosGeometry, b: GeosGeometry, ...numbers: number[]): T =>
    withOperands(a.shape, b.shape, (first, second) =>
      result((...outputs) => wasm[name](context, first, second, ...numbers, ...outputs)),
    );
}

/** A predicate or a matrix, from a C function of two geometries. `read` gives the same from a known matrix. */
export function relation<T>(name: FunctionName, result: Result<T>, read: (matrix: string) => T) {
  return (a: GeosGeometry, b: GeosGeometry): T => {
    const matrix = pointsInArea(a.shape, b.shape);
    if (matrix !== undefined) return read(matrix);
    return withOperands(relatable(a.shape), relatable(b.shape), (first, second) =>
      result(() => wasm[name](context, first, second)),
    );
  };
}

/** An operation on many geometries, from a C function of one collection. */
export function aggregate<T>(name: FunctionName, result: Result<T>) {
  const run = unary(name, result);
  return (geometries: readonly GeosGeometry[], ...numbers: number[]): T => {
    // `build` takes each part's dimensions from that part, so they need not agree.
    const parts = geometries.map(({ shape }) => shape);
    return run(new GeosGeometry({ type: "GeometryCollection", dimensions: "XY", parts }), ...numbers);
  };
}
