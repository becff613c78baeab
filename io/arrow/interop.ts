import { located } from "../../core/errors.js";
import type { GeometryOptions } from "../../core/frame/features.js";
import type { Frame } from "../../core/frame/frame.js";
import { checkOptions, oneOf } from "../../core/options.js";
import { tableOf } from "../../core/table/table.js";

// Flechette's own declarations do not compile without skipLibCheck, so the public types must not name them.

/** The members that a table of Flechette shares with one of apache-arrow. */
export interface ArrowTable extends Iterable<Record<string, unknown>> {
  readonly schema: {
    fields: { name: string; nullable: boolean; type: { typeId: number }; metadata?: Map<string, string> }[];
    metadata?: Map<string, string>;
  };
  readonly numRows: number;
  readonly numCols: number;
  getChild(name: string): ArrowColumn;
  getChildAt(index: number): ArrowColumn;
  toArray(): Record<string, unknown>[];
}

interface ArrowColumn extends Iterable<unknown> {
  readonly type: { typeId: number };
  readonly length: number;
  readonly nullCount: number;
  at(row: number): unknown;
  toArray(): unknown[];
}

/** A table of either library, whatever its columns. */
interface AnyTable {
  readonly numRows: number;
  getChildAt(index: number): unknown;
}

/** The apache-arrow module, as `import * as arrow from "apache-arrow"` gives it. */
export interface ArrowLibrary<Table> {
  readonly Table: new () => Table;
  readonly tableFromIPC: unknown;
}

/** The options of `toArrow`. */
export interface ToArrowOptions {
  /** By default, geometry of one type is GeoArrow's interleaved coordinates, and any other is WKB. */
  readonly geometryEncoding?: "wkb" | "wkt";
}

/** The options of `fromArrow`. */
export interface FromArrowOptions extends GeometryOptions {
  /** The columns to keep, in this order. The geometry is always kept. */
  readonly columns?: readonly string[];
}

/** Makes a table of your own copy of apache-arrow. It shares coordinates and numbers with the frame. */
export function toArrow<Row, Table>(
  frame: Frame<Row>,
  options: ToArrowOptions & { readonly library: ArrowLibrary<Table> },
): Promise<Table>;
/**
 * Makes an Arrow table with GeoArrow geometry, as Flechette, Arquero and Observable Plot take it. It shares
 * coordinates and numbers with the frame, so do not change its buffers.
 */
export function toArrow<Row, Table extends object = ArrowTable>(
  frame: Frame<Row>,
  options?: ToArrowOptions,
): Promise<Table>;
export async function toArrow(
  frame: unknown,
  options: ToArrowOptions & { readonly library?: unknown } = {},
): Promise<unknown> {
  try {
    checkOptions(options, ["geometryEncoding", "library"]);
    const { geometryEncoding, library } = options;
    if (geometryEncoding !== undefined) oneOf("geometryEncoding", geometryEncoding, ["wkb", "wkt"]);
    const table = tableOf(frame, "its first argument");
    return await (await import("./to-table.js")).toTable(table, geometryEncoding, library);
  } catch (error) {
    throw located("toArrow", error);
  }
}

/**
 * Makes a frame from a table of apache-arrow or Flechette, or from IPC bytes. It keeps interleaved GeoArrow
 * coordinates without copying them, so do not change them afterwards.
 */
export async function fromArrow(
  source: AnyTable | Uint8Array | ArrayBuffer,
  options: FromArrowOptions = {},
): Promise<Frame> {
  try {
    checkOptions(options, ["columns", "crs", "backend", "registry"]);
    return await (await import("./from-table.js")).fromTable(source, options);
  } catch (error) {
    throw located("fromArrow", error);
  }
}
