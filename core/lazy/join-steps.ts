import { boxArgument } from "../backend/operations/arguments.js";
import { Frame } from "../frame/frame.js";
import { boxShape } from "../geometry/parts.js";
import { timeName } from "../roles/time.js";
import { windowEnds } from "../roles/time-window.js";
import type { TimeWindowOption } from "../roles/time-window.js";
import type { ClipOptions } from "../spatial/clip.js";
import { checkPredicate } from "../spatial/match.js";
import type { NearestJoinOptions, SpatialJoinOptions } from "../spatial/spatial-join.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry, geometryBinding, geometryName } from "../table/geometry-role.js";
import { tableIn } from "../table/table.js";
import type { Table } from "../table/table.js";
import { bindRows } from "../verbs/bind-rows.js";
import type { BindRowsOptions } from "../verbs/bind-rows.js";
import { joinKeys } from "../verbs/join.js";
import type { JoinOptions } from "../verbs/join.js";
import { addColumns } from "./column-steps.js";
import { advance, isLazy, NO_GROUPS, PIPELINE, pipelineOf, rehearse, trace } from "./pipeline.js";
import type { LazyVerb, Pipeline } from "./pipeline.js";
import type { JoinRule, LazyStep, NamePair } from "./plan.js";
import { needsMemory } from "./terms.js";

type How = Extract<LazyStep, { kind: "join" }>["how"];

function joining<Options extends object>(
  ruleOf: (x: Table, y: Table, options: Options) => [How, JoinRule],
): LazyVerb {
  return (pipeline, [given, options = {}], verb) => {
    if (typeof (options as SpatialJoinOptions | null)?.predicate === "function")
      throw needsMemory("a predicate that is a function");
    const other = pipelineOf(given, pipeline);
    const { table, columns } = trace([pipeline.table, other.table], ([x, y]) =>
      rehearse(x, verb, [new Frame(y), options]),
    );
    const [how, rule] = ruleOf(pipeline.table, other.table, options as Options);
    return advance(pipeline, table, { kind: "join", other: other.query, how, rule, columns });
  };
}

const geometryNames = (x: Table, y: Table): NamePair => [
  geometryName(x) as string,
  geometryName(y) as string,
];

export const keyJoin = (how: How): LazyVerb =>
  joining((x, y, { by, nullsMatch = false }: JoinOptions) => [
    how,
    { kind: "keys", keys: joinKeys(x, y, by), nullsMatch },
  ]);

export const crossJoin = joining(() => ["inner", { kind: "keys", keys: [], nullsMatch: false }]);

function predicateRule(x: Table, y: Table, options: SpatialJoinOptions & TimeWindowOption): JoinRule {
  const { predicate, distance } = checkPredicate(options);
  const ends = options.timeWindow === undefined ? null : windowEnds(options.timeWindow);
  return {
    kind: "predicate",
    geometry: geometryNames(x, y),
    predicate: predicate as string,
    distance,
    largest: options.largest ?? false,
    time: ends && { columns: [timeName(x) as string, timeName(y) as string], least: ends[0], most: ends[1] },
  };
}

export const spatialJoin = joining((x, y, options: SpatialJoinOptions) => [
  options.how ?? "left",
  predicateRule(x, y, options),
]);

export const spatialFilter = joining((x, y, options: SpatialJoinOptions) => [
  "semi",
  predicateRule(x, y, options),
]);

export const nearestJoin = joining(
  (x, y, { how = "left", k = 1, maxDistance = Infinity }: NearestJoinOptions) => [
    how,
    { kind: "nearest", geometry: geometryNames(x, y), k, maxDistance },
  ],
);

function boxFrame(table: Table, box: unknown): Frame {
  const { engine, crs } = activeGeometry(table);
  const shape = boxShape(boxArgument("a mask that is not a frame", box));
  const columns = new Map([["box", GeometryColumn.fromShapes(engine, crs, 1, () => shape)]]);
  return new Frame({
    length: 1,
    columns,
    grouping: null,
    roles: [geometryBinding("box")],
    scope: table.scope,
  });
}

export const clip: LazyVerb = (pipeline, [given, options = {}], verb) => {
  const mask = pipelineOf(
    isLazy(given) || tableIn(given) ? given : boxFrame(pipeline.table, given),
    pipeline,
  );
  return advance(pipeline, rehearse(pipeline.table, verb, [new Frame(mask.table), options]), {
    kind: "clip",
    mask: mask.query,
    geometry: geometryNames(pipeline.table, mask.table),
    keepGeometryType: (options as ClipOptions).keepGeometryType ?? false,
  });
};

/** Where the label of a frame waits to be bound. No stored column has such a name. */
const LABEL = "\0label";

/** Binds labelled frames, of which at least one is lazy. */
export function bindPipelines(
  entries: readonly (readonly [string | number, unknown])[],
  options: BindRowsOptions,
): Pipeline {
  const home = entries.map(([, entry]) => entry).filter(isLazy)[0][PIPELINE];
  const parts = entries.map(([, entry]) => pipelineOf(entry, home));
  const { table, columns } = trace(
    parts.map((part) => part.table),
    (tables) =>
      bindRows(
        tables.map((each, i) => [entries[i][0], each]),
        options,
      ),
  );
  const { id } = options;
  const [first, ...others] = parts.map((part, i) =>
    id === undefined ? part : addColumns(part, { [LABEL]: entries[i][0] }, NO_GROUPS),
  );
  return advance(first, table, {
    kind: "bind",
    others: others.map(({ query }) => query),
    columns: columns.map((column) =>
      column.name === id ? { ...column, sources: parts.map(() => LABEL) } : column,
    ),
  });
}
