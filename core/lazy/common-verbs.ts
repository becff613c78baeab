import type { CollectOptions } from "../frame/collect-options.js";
import type {
  Counted,
  Distinct,
  KeptBy,
  KeyChoice,
  Mutated,
  MutateSpec,
  Regrouped,
  Summarised,
} from "../frame/computed-types.js";
import type { Frame } from "../frame/frame.js";
import type { Activated } from "../frame/geometry-verbs.js";
import type { SummarySpec } from "../frame/group-verbs.js";
import type { JoinBy, Joined, SharedName } from "../frame/join-types.js";
import type {
  Grouped,
  KeyName,
  LooseRow,
  Name,
  NameAs,
  Recast,
  StickyName,
  Without,
  WithoutGeometry,
} from "../frame/row-types.js";
import type { SortKey } from "../frame/row-verbs.js";
import type { By, Chosen, ColumnChoice, Part, Renamed, Selected, WithBy } from "../frame/selection-types.js";
import type { Shaping, SpatiallyJoined, WithNumbers } from "../frame/spatial-verbs.js";
import type { Box } from "../geometry/box.js";
import type { TimeWindowOption } from "../roles/time-window.js";
import type { ClipOptions } from "../spatial/clip.js";
import type { MatchOptions } from "../spatial/match.js";
import type { NearestJoinOptions, SpatialJoinOptions } from "../spatial/spatial-join.js";
import type { JoinKind } from "../table/pairs.js";
import type { CountOptions } from "../verbs/count.js";
import type { DistinctOptions } from "../verbs/distinct.js";
import type { ByOption } from "../verbs/filter.js";
import type { GroupByOptions } from "../verbs/group-by.js";
import type { Suffix } from "../verbs/join-rows.js";
import type { JoinOptions, KeyOptions } from "../verbs/join.js";
import type { MutateOptions } from "../verbs/mutate.js";
import type { PositionOptions } from "../verbs/slice.js";
import type { SummariseOptions } from "../verbs/summarise.js";
import type { LazyFrame } from "./lazy-frame.js";
import type { DESCRIPTIONS, GEOMETRY_VERBS } from "./verb-table.js";

/** A frame in memory or a lazy one. A function that takes this serves both, and `collect` ends its pipeline. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- An interface keeps its name in messages.
export interface AnyFrame<
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment -- Only a doc comment reaches the declarations.
  /** @ts-ignore It is immutable, as a frame is. */
  out Row = LooseRow,
> extends CommonVerbs<Row, "any"> {}

type Kind = "any" | "lazy";

/**
 * A verb's result is looked up here by a last type parameter, which in a call is always the frame's own kind.
 * When the compiler checks that a `Frame` is an `AnyFrame`, the parameter is open and the result `unknown`.
 * It would otherwise go on to compare every verb of every verb's result.
 */
interface Results<Row> {
  readonly [kind: string]: unknown;
  readonly any: AnyFrame<Row>;
  readonly lazy: LazyFrame<Row>;
}

type Next<As extends string, Row> = Results<Row>[As];

/** The other side of a join: a frame of either kind. */
interface Other<Row> {
  collect(): Promise<Frame<Row>>;
}

/**
 * The arguments of an overload that nobody can call. The compiler cannot relate the specs or the join keys of
 * two frames whose rows differ, and it compares overloaded methods without their type parameters.
 */
type Uncallable = [never, never, never];

/** The verbs that are not generic and leave the type of a row as it is. */
type PlainVerb =
  | (typeof GEOMETRY_VERBS)[number]
  | `slice${"Head" | "Tail" | "Min" | "Max" | "Sample"}`
  | "filter"
  | "arrange"
  | "transform"
  | "setCrs"
  | "tag";

type Like<Verbs, Row, K extends Kind> = {
  readonly [V in keyof Verbs]: Verbs[V] extends (...args: infer Args) => unknown
    ? <As extends string = K>(...args: Args) => Next<As, Row>
    : never;
};

type DefaultSuffix = ["_x", "_y"];

/** A method, so that it fits that of `Frame`, whose other side cannot be lazy. */
type KeyJoin<Row, K extends Kind, How extends JoinKind> = {
  join<
    Y,
    const B extends JoinBy<Row, Y> = never,
    const S extends Suffix = DefaultSuffix,
    As extends string = K,
  >(
    y: Other<Y>,
    options?: Omit<JoinOptions, "by"> & { readonly by?: B; readonly suffix?: S },
  ): Next<As, Joined<Row, Y, How, S, [B] extends [never] ? SharedName<Row, Y> : B>>;
  join(...none: Uncallable): unknown;
}["join"];

type Summarising<Row, K extends Kind> = {
  summarise<
    S extends SummarySpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    G extends SummariseOptions["geometry"] = "union",
    Kept extends SummariseOptions["groups"] = "drop",
    As extends string = K,
  >(
    spec: S & Record<Added, unknown>,
    options?: SummariseOptions & { readonly by?: B; readonly geometry?: G; readonly groups?: Kept },
  ): Next<As, Summarised<Row, S, B, G, Kept>>;
  summarise(...none: Uncallable): unknown;
}["summarise"];

/** The members that frames in memory and lazy frames share. Each means what it does on `Frame`. */
export interface CommonVerbs<Row, K extends Kind>
  extends Pick<Frame<Row>, (typeof DESCRIPTIONS)[number]>, Like<Pick<Frame<Row>, PlainVerb>, Row, K> {
  /** The rows, as a frame in memory. */
  collect(options?: CollectOptions): Promise<Frame<Row>>;
  /** Passes the frame to a function, so that your own steps can join a chain. */
  pipe<Result>(step: (frame: this) => Result): Result;

  distinct<const A extends readonly (KeyChoice<Row> | WithBy<DistinctOptions, Row>)[], As extends string = K>(
    ...keys: A
  ): Next<As, Distinct<Row, A>>;
  slice<As extends string = K>(start: number, end?: number, options?: WithBy<ByOption, Row>): Next<As, Row>;
  slice<As extends string = K>(
    positions: Iterable<number>,
    options?: WithBy<PositionOptions, Row>,
  ): Next<As, Row>;

  select<const C extends readonly ColumnChoice<Row>[], As extends string = K>(
    ...columns: C
  ): Next<As, Selected<Row, C, StickyName<Row>>>;
  pick<const C extends readonly ColumnChoice<Row>[], As extends string = K>(
    ...columns: C
  ): Next<As, Selected<Row, C>>;
  rename<const R extends Readonly<Record<string, Name<Row>>>, As extends string = K>(
    renames: R,
  ): Next<As, Renamed<Row, R>>;
  renameWith<As extends string = K>(newName: (name: string) => string, columns?: By<Row>): Next<As, LooseRow>;
  relocate<const C extends ColumnChoice<Row>, As extends string = K>(
    columns: C,
    options?: { readonly before?: By<Row>; readonly after?: By<Row> },
  ): Next<As, Renamed<Row, C>>;
  mutate<
    S extends MutateSpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    Keep extends MutateOptions["keep"] = "all",
    As extends string = K,
  >(
    spec: S & Record<Added, unknown>,
    options?: MutateOptions & { readonly by?: B; readonly keep?: Keep },
  ): Next<As, Mutated<Row, S, KeptBy<Row, S, Keep, B>>>;
  mutate(...none: Uncallable): unknown;
  transmute<
    S extends MutateSpec<Row, Added>,
    Added extends string,
    const B extends By<Row> = never,
    As extends string = K,
  >(
    spec: S & Record<Added, unknown>,
    options?: { readonly by?: B },
  ): Next<As, Mutated<Row, S, KeptBy<Row, S, "none", B>>>;
  transmute(...none: Uncallable): unknown;
  setGeometry<Active extends Name<Row>, As extends string = K>(
    name: Active,
  ): Next<As, Activated<Row, Active>>;
  dropGeometry<As extends string = K>(): Next<As, WithoutGeometry<Row>>;

  withTime<Time extends Name<Row>, As extends string = K>(
    column: Time,
  ): Next<As, Recast<Row, "time", ["time", Time]>>;
  dropTime<As extends string = K>(): Next<As, Recast<Row, "time", never, Without<Row, NameAs<Row, "time">>>>;

  groupBy<const A extends readonly (KeyChoice<Row> | GroupByOptions)[], As extends string = K>(
    ...keys: A
  ): Next<As, Regrouped<Row, A>>;
  ungroup<const A extends readonly By<Row>[], As extends string = K>(
    ...keys: A
  ): Next<As, Grouped<Row, A extends readonly [] ? never : Exclude<KeyName<Row>, Chosen<Row, A, never>>>>;
  readonly summarise: Summarising<Row, K>;
  readonly summarize: Summarising<Row, K>;
  count<
    const A extends readonly (KeyChoice<Row> | (CountOptions & { readonly weight?: SortKey<Row> }))[],
    As extends string = K,
  >(
    ...keys: A
  ): Next<As, Counted<Row, A>>;
  groupKeys<As extends string = K>(): Next<As, Part<Row, KeyName<Row>>>;

  readonly leftJoin: KeyJoin<Row, K, "left">;
  readonly innerJoin: KeyJoin<Row, K, "inner">;
  readonly rightJoin: KeyJoin<Row, K, "right">;
  readonly fullJoin: KeyJoin<Row, K, "full">;
  semiJoin<Y, As extends string = K>(
    y: Other<Y>,
    options?: Omit<KeyOptions, "by"> & { readonly by?: JoinBy<Row, Y> },
  ): Next<As, Row>;
  semiJoin(...none: Uncallable): unknown;
  antiJoin<Y, As extends string = K>(
    y: Other<Y>,
    options?: Omit<KeyOptions, "by"> & { readonly by?: JoinBy<Row, Y> },
  ): Next<As, Row>;
  antiJoin(...none: Uncallable): unknown;
  crossJoin<Y, const S extends Suffix = DefaultSuffix, As extends string = K>(
    y: Other<Y>,
    options?: { readonly suffix?: S },
  ): Next<As, Joined<Row, Y, "inner", S>>;

  spatialFilter<Y, As extends string = K>(
    y: Other<Y>,
    options?: MatchOptions & TimeWindowOption,
  ): Next<As, Row>;
  spatialJoin<
    Y,
    How extends JoinKind = "left",
    const S extends Suffix = DefaultSuffix,
    Keep extends boolean = false,
    As extends string = K,
  >(
    y: Other<Y>,
    options?: SpatialJoinOptions & TimeWindowOption & Shaping<How, S, Keep>,
  ): Next<As, SpatiallyJoined<Row, Y, How, S, Keep>>;
  nearestJoin<
    Y,
    How extends JoinKind = "left",
    const S extends Suffix = DefaultSuffix,
    Keep extends boolean = false,
    const Distance extends string = never,
    As extends string = K,
  >(
    y: Other<Y>,
    options?: NearestJoinOptions & Shaping<How, S, Keep> & { readonly distanceColumn?: Distance },
  ): Next<As, WithNumbers<SpatiallyJoined<Row, Y, How, S, Keep>, Distance>>;
  clip<Y, As extends string = K>(mask: Other<Y> | Box, options?: ClipOptions): Next<As, Row>;
}
