import { type Frame, n, type PredicateName } from "geoframe";

/** Each is fetched when it is first picked. wkx is not here, as it needs Node's Buffer. */
export const ENGINES: Readonly<Record<string, () => Promise<unknown>>> = {
  geoarrow: () => import("geoframe/geoarrow"),
  geos: () => import("geoframe/geos"),
  jsts: () => import("geoframe/jsts"),
  turf: () => import("geoframe/turf"),
  s2: () => import("geoframe/s2"),
};

export interface Analysis {
  readonly operation: string;
  readonly engine: string;
  readonly left: Frame;
  readonly right: Frame;
  readonly predicate: PredicateName;
  /** No column dissolves all the rows into one. */
  readonly by: readonly string[];
  readonly repair: boolean;
}

/** The time is the operation's alone, without loading the engine, moving data to it, or repair. */
export async function analyse(analysis: Analysis): Promise<{ result: Frame; milliseconds: number | null }> {
  const { operation, engine, left, right, predicate, by, repair } = analysis;
  if (operation === "view") return { result: left, milliseconds: null };
  await ENGINES[engine]();
  const prepared = (frame: Frame): Frame =>
    repair ? frame.withBackend(engine).makeValid() : frame.withBackend(engine);
  const x = prepared(left);
  const y = operation === "join" ? prepared(left.crs && right.crs ? right.transform(left.crs) : right) : null;
  const start = performance.now();
  const result = y
    ? x.spatialJoin(y, { predicate })
    : x.groupBy(...by).summarise({ [by.includes("rows") ? "n" : "rows"]: n() });
  return { result, milliseconds: performance.now() - start };
}
