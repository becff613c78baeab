import { GeoframeError } from "geoframe/core";
import initGeos from "geos-wasm";

/** An address in GEOS's WebAssembly heap. */
export type Pointer = number;

/** geos-wasm's own object, of which a program has only one. */
type GeosLibrary = Awaited<ReturnType<typeof initGeos>>;

/** The raw export of a function of GEOS's reentrant C API. Its first argument is the context. */
export type FunctionName = `_${Extract<keyof GeosLibrary, `GEOS${string}_r`>}`;

// geos-wasm's types leave out the raw exports. Growth replaces the HEAP views, so none may be saved.
interface Exports extends Record<FunctionName, (...args: number[]) => number> {
  readonly HEAPU8: Uint8Array;
  readonly HEAPU32: Uint32Array;
  readonly HEAPF64: Float64Array;
  _malloc(bytes: number): Pointer;
  _free(pointer: Pointer): void;
  addFunction(callback: (message: Pointer) => void, signature: string): Pointer;
  UTF8ToString(text: Pointer): string;
}

let lastMessage: string | null = null;

// This handler serves the application's own calls, unless the application started geos-wasm first.
// The default one throws through WebAssembly, which leaks stack until the shared module is corrupt.
export const library: GeosLibrary = await initGeos({
  errorHandler(message: string): void {
    lastMessage = message;
    console.warn(`GEOS: ${message}`);
  },
});

export const wasm = library.Module as unknown as Exports;

/** A context apart from geos-wasm's, so that its error handler is ours whoever started the module. */
export const context: Pointer = wasm._GEOS_init_r();

wasm._GEOSContext_setErrorMessageHandler_r(
  context,
  wasm.addFunction((message) => void (lastMessage = wasm.UTF8ToString(message)), "vii"),
  0,
);

function outOfMemory(): GeoframeError {
  return new GeoframeError(
    "limit",
    "GEOS ran out of memory: its WebAssembly heap stops at 2 GiB. Work on fewer or simpler geometries at a time.",
  );
}

/** The error for a call that has just returned its failure value. */
export function failure(): GeoframeError {
  const message = lastMessage?.trim() ?? "it gave no result and no reason";
  lastMessage = null;
  if (/bad_alloc|bad_array_new_length/.test(message)) return outOfMemory();
  return message.startsWith("TopologyException")
    ? new GeoframeError("invalid-geometry", `GEOS failed: ${message}. Repair the input with makeValid().`)
    : new GeoframeError("bad-input", `GEOS failed: ${message}`);
}

/** Passes on a pointer or a status, for which 0 means failure. */
export function checked(result: number): number {
  if (result === 0) throw failure();
  return result;
}

/** Reads the answer of a predicate, for which 2 means failure. */
export function truth(result: number): boolean {
  if (result === 2) throw failure();
  return result === 1;
}

/** Reads and frees a string that GEOS returned. */
export function takeText(text: Pointer): string {
  const result = wasm.UTF8ToString(checked(text));
  wasm._GEOSFree_r(context, text);
  return result;
}

function allocate(bytes: number): Pointer {
  const pointer = bytes < 2 ** 31 ? wasm._malloc(bytes) : 0;
  if (pointer === 0) throw outOfMemory();
  return pointer;
}

const SCRATCH_BYTES = 1 << 16;
const scratch = allocate(SCRATCH_BYTES);

/** Lends heap memory, aligned for doubles. Small loans share one block, so loans must not nest. */
export function withBuffer<T>(bytes: number, use: (buffer: Pointer) => T): T {
  if (bytes <= SCRATCH_BYTES) return use(scratch);
  const buffer = allocate(bytes);
  try {
    return use(buffer);
  } finally {
    wasm._free(buffer);
  }
}
