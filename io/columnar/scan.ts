import { at, badInput, quote } from "../../core/errors.js";
import {
  type FeatureColumn,
  type Features,
  flatPoints,
  isShapes,
  type Shapes,
} from "../../core/frame/features.js";
import { columnOfType } from "../../core/table/column-from.js";
import { Column } from "../../core/table/column.js";
import { concatColumns } from "../../core/table/concat.js";
import type { FormatModule } from "../format.js";
import type { Input } from "../input.js";
import { parseMetadata } from "../metadata.js";
import type { FormatOptions } from "../options.js";
import { schemaTypes } from "../schema.js";
import { DEFAULT_MAX_UNZIPPED_BYTES, tooLargeUnzipped } from "../storage/compression.js";

/** One pass through a file whose columns have declared types. */
export class Pass {
  private expanded = 0;

  constructor(
    readonly options: FormatOptions,
    /** The most rows in a part, where the format leaves that open. */
    readonly size = Infinity,
    readonly withGeometry = true,
  ) {}

  wants(name: string, activeGeometry = false): boolean {
    return activeGeometry ? this.withGeometry : (this.options.columns?.includes(name) ?? true);
  }

  /** Accounts for memory that the file's own size does not vouch for, before it is allocated. */
  expand(bytes: number): void {
    const limit = this.options.maxUnzippedBytes ?? DEFAULT_MAX_UNZIPPED_BYTES;
    this.expanded += bytes;
    if (this.expanded > limit) throw tooLargeUnzipped(limit);
  }

  /** Batches are not kept, so the limit holds for each alone. */
  endPart(): void {
    if (this.size < Infinity) this.expanded = 0;
  }
}

/** Stands for a column that was not asked for. Its name is still offered when another is misspelt. */
export const SKIPPED: FeatureColumn = [];

/** Some rows of a file. */
export interface Part extends Features {
  /** The columns of 64-bit integers. In each part, one is of numbers unless a value there is past 2^53. */
  readonly longIntegers: readonly string[];
}

/** Yields at least one part. */
export type Scan = (input: Input, pass: Pass) => AsyncIterable<Part>;

/** A format's two readers, from its scan. */
export function readersOf(scan: Scan): Required<Pick<FormatModule, "read" | "readBatches">> {
  return {
    async read(input, options) {
      const parts: Part[] = [];
      for await (const part of scan(input, new Pass(options))) parts.push(part);
      return withBigints(joinParts(parts), askedBigints(parts[0], options));
    },
    async *readBatches(input, options, size) {
      const pass = new Pass(options, size);
      let bigints: Set<string> | undefined;
      for await (const part of scan(input, pass)) {
        bigints ??= await findBigints(scan, input, pass, part);
        yield withBigints(part, bigints);
        pass.endPart();
      }
    },
  };
}

function askedBigints({ longIntegers }: Part, { schema }: FormatOptions): Set<string> {
  const asked = schemaTypes(schema);
  return new Set(longIntegers.filter((name) => asked.get(name) === "bigint"));
}

/** Batches must agree, so the integers are looked through first. Where they cannot be, all are bigints. */
async function findBigints(
  scan: Scan,
  input: Input,
  { options, size }: Pass,
  first: Part,
): Promise<Set<string>> {
  if (!input.repeatable) return new Set(first.longIntegers);
  const found = askedBigints(first, options);
  for (const { name, type } of parseMetadata(first.metadata, options.warn)?.columns ?? [])
    if (type === "bigint" && first.longIntegers.includes(name)) found.add(name);
  const columns = first.longIntegers.filter((name) => !found.has(name));
  if (columns.length === 0) return found;
  const pass = new Pass({ ...options, columns }, size, false);
  for await (const part of scan(input, pass)) {
    for (const name of columns) if ((part.columns.get(name) as Column).type === "bigint") found.add(name);
    pass.endPart();
  }
  return found;
}

function withBigints(features: Features, names: ReadonlySet<string>): Features {
  const columns = new Map(features.columns);
  for (const name of names) {
    const column = columns.get(name) as Column;
    if (column.type !== "bigint") columns.set(name, columnOfType("bigint", column.toArray()));
  }
  return { ...features, columns };
}

export function joinParts(parts: readonly Features[]): Features {
  if (parts.length === 1) return parts[0];
  const starts = [0];
  for (const { length } of parts) starts.push(starts[starts.length - 1] + length);
  const columns = new Map<string, FeatureColumn>();
  for (const [name, first] of parts[0].columns) {
    const pieces = parts.map((part) => part.columns.get(name));
    const join = (): FeatureColumn => {
      if (first instanceof Column) return concatColumns(pieces as Column[], (i) => `row ${starts[i]}`);
      return isShapes(first) ? joinShapes(pieces as Shapes[], starts) : SKIPPED;
    };
    columns.set(name, at(`column ${quote(name)}`, join));
  }
  return { ...parts[0], length: starts[parts.length], columns };
}

function joinShapes(pieces: readonly Shapes[], starts: readonly number[]): Shapes {
  const { crs } = pieces[0];
  if (pieces.every(({ xy }) => xy !== undefined)) {
    const xy = new Float64Array(2 * starts[pieces.length]);
    pieces.forEach((piece, i) => xy.set(piece.xy as Float64Array, 2 * starts[i]));
    return flatPoints(xy, crs);
  }
  let piece = 0;
  return {
    crs,
    shapeAt(row) {
      // Rows are asked for in order, so the search starts from the last one found.
      while (row < starts[piece]) piece--;
      while (row >= starts[piece + 1]) piece++;
      return pieces[piece].shapeAt(row - starts[piece]);
    },
  };
}

export function requireDistinctNames(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name))
      throw badInput(`two columns are named ${quote(name)}. Rename one in the program that made them.`);
    seen.add(name);
  }
}
