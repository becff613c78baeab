import { type Frame, GeoframeError } from "geoframe";
import type { MatchOptions } from "../../core/spatial/match.js";
import type { JoinKind } from "../../core/table/pairs.js";
import { eachBatch, type InputFile } from "./job.js";

export type JoinFlags = {
  readonly predicate?: MatchOptions["predicate"];
  readonly distance?: number;
  readonly how: JoinKind;
  readonly largest?: boolean;
  readonly nearest?: boolean;
  readonly by?: string[];
  readonly crs?: string;
};

const LEAST_BATCH_ROWS = 50_000;

/** The right file is held in memory. The left goes by in batches, unless unmatched right rows are wanted. */
export async function joinFiles(
  left: InputFile,
  right: InputFile,
  flags: JoinFlags,
): Promise<Frame | AsyncIterable<Frame>> {
  const { how, by, crs, predicate, distance, largest, nearest } = flags;
  const prepared = (input: InputFile, frame: Frame): Frame =>
    by && frame.geometryName === null ? frame : input.transform(input.requireGeometry(frame), crs);
  const y = prepared(right, await right.read());

  const step = (rows: Frame): Frame => {
    const x = prepared(left, rows);
    if (by) return x[`${how}Join`](y, { by: Object.fromEntries(by.map(keyPair)) });
    if (x.crs !== y.crs && !left.requireCrs(x).crs?.equals(right.requireCrs(y).crs)) {
      throw new GeoframeError(
        "crs-mismatch",
        `${left.name} is in ${x.crs}, and ${right.name} is in ${y.crs}. Choose one for both, such as --crs ${y.crs?.id ?? x.crs?.id ?? 4326}.`,
      );
    }
    return nearest
      ? x.nearestJoin(y, { how, maxDistance: distance, distanceColumn: "distance" })
      : x.spatialJoin(y, { how, predicate, distance, largest });
  };
  if (how === "right" || how === "full") return step(await left.read());
  // Each batch indexes the right rows anew, which must not cost more than the batch itself.
  return eachBatch(left.batches(Math.max(LEAST_BATCH_ROWS, y.length)), step);
}

function keyPair(key: string): [left: string, right: string] {
  const split = key.indexOf("=");
  return split < 0 ? [key, key] : [key.slice(0, split), key.slice(split + 1)];
}
