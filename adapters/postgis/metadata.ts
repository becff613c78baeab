import { crs } from "geoframe/core";
import type { ColumnType, Crs, FrameSchema } from "geoframe/core";

/** The column that numbers the rows of a table with shards, so that they keep their order. Frames do not show it. */
export const ROW_NUMBER = "geoframe_row";

/** Where a table's rows are, beyond the server that holds its name. */
export interface Distribution {
  /** The name that its table has on every shard. */
  readonly table: string;
  /** The foreign server of each shard. */
  readonly servers: readonly string[];
  /** `null` if every shard has every row. */
  readonly partitionBy: readonly string[] | null;
}

/** What a frame knows that a table does not. It is kept as JSON in the table's comment. */
export interface Metadata {
  readonly columns: ReadonlyMap<
    string,
    { readonly type: ColumnType; readonly srid: number; readonly crs: Crs | null }
  >;
  readonly geometry: string | null;
  readonly roles?: unknown;
  readonly shards?: Distribution;
}

const VERSION = 1;

interface Written {
  readonly version: number;
  readonly columns: readonly {
    readonly name: string;
    readonly type: ColumnType;
    readonly srid?: number;
    readonly crs?: string;
  }[];
  readonly geometry: string | null;
  readonly roles?: unknown;
  readonly shards?: Distribution;
}

/** The comment of a shard's table, which tells whoever finds it what it belongs to. */
export const writePartMetadata = (partOf: string): string =>
  JSON.stringify({ geoframe: { version: VERSION, partOf } });

export function writeMetadata({ columns, geometry, roles }: FrameSchema, shards?: Distribution): string {
  const geoframe: Written = {
    version: VERSION,
    // A column that declares an SRID must have one set of dimensions, which a frame's need not.
    columns: columns.map(({ name, type, crs }) => ({
      name,
      type,
      srid: crs?.epsg ?? undefined,
      crs: crs && !crs.epsg ? crs.wkt : undefined,
    })),
    geometry,
    roles,
    shards,
  };
  return JSON.stringify({ geoframe });
}

/** `null` for any comment but one of ours that this release understands. */
export function readMetadata(comment: string | null): Metadata | null {
  try {
    const { version, columns, geometry, roles, shards } = (JSON.parse(comment ?? "") as { geoframe: Written })
      .geoframe;
    if (version !== VERSION) return null;
    const entries = columns.map(
      ({ name, type, srid = 0, crs: wkt }) => [name, { type, srid, crs: wkt ? crs(wkt) : null }] as const,
    );
    return { columns: new Map(entries), geometry, roles, shards };
  } catch {
    return null;
  }
}
