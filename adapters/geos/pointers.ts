import { GeoframeError } from "geoframe/core";
import { build } from "./build.js";
import { extract } from "./extract.js";
import { GeosGeometry } from "./geometry.js";
import { consume } from "./lifetime.js";
import { checked, library, wasm } from "./runtime.js";

/**
 * geos-wasm's own object, of which a program has only one. It is declared here because geos-wasm's types
 * do not compile without `skipLibCheck`. For those types, call geos-wasm's `init`, which gives this object too.
 */
export interface GeosLibrary {
  readonly [name: `GEOS${string}`]: (...args: (number | string)[]) => number;
  readonly Module: Readonly<Record<string, unknown>>;
}

/**
 * Lends a value to geos-wasm as a `GEOSGeometry*`, and returns what `use` does. The pointer is to a
 * copy, which is destroyed when `use` returns: do not keep it, free it or give it to a function that
 * takes ownership. Calls may nest.
 *
 * @example
 * const simple = withPointer(value, (pointer, geos) => geos.GEOSisSimple(pointer) === 1);
 */
export function withPointer<T>(geometry: GeosGeometry, use: (pointer: number, geos: GeosLibrary) => T): T {
  if (!(geometry instanceof GeosGeometry)) {
    throw new GeoframeError(
      "bad-input",
      'withPointer: the value is not a GeosGeometry. Pull it from frame.withBackend("geos").',
    );
  }
  const result = consume(build(geometry.shape, true), (pointer) =>
    use(pointer, library as unknown as GeosLibrary),
  );
  if (result instanceof Promise) {
    throw new GeoframeError(
      "bad-input",
      "withPointer: the function returned a promise, which would outlive the pointer. Make it synchronous.",
    );
  }
  return result;
}

/**
 * Copies a `GEOSGeometry*` into a value that a frame can hold. The pointer is still the caller's to
 * destroy. Z or M is kept if every vertex has it. The null pointer of a failed call is an error.
 */
export function fromPointer(pointer: number): GeosGeometry {
  if (!Number.isInteger(pointer) || pointer < 0 || pointer >= wasm.HEAPU8.length) {
    throw new GeoframeError(
      "bad-input",
      `fromPointer: ${String(pointer)} is not an address in GEOS's heap. Pass a geometry that geos-wasm made.`,
    );
  }
  return new GeosGeometry(extract(checked(pointer), true));
}
