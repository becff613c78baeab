import type { GeometryValue } from "../expr/geom.js";
import type {
  Beside,
  GeometryName,
  KeyName,
  LooseRow,
  Name,
  NameAs,
  NameOfType,
  Nullable,
  PartsOf,
  UnlessLoose,
  Without,
} from "./row-types.js";

type OneKey<X, Y> = (Name<X> & Name<Y>) | { readonly [K in Name<X>]?: Name<Y> };

/** The keys of a join: a name that both frames have, `{ leftName: "rightName" }`, or an array of these. */
export type JoinBy<X, Y> = OneKey<X, Y> | readonly OneKey<X, Y>[];

/** The keys of a join with no `by`. */
export type SharedName<X, Y> = Exclude<Name<X> & Name<Y>, NameOfType<X, GeometryValue>>;

type LeftKey<Keys> = Keys extends readonly (infer Key)[]
  ? LeftKey<Key>
  : Keys extends string
    ? Keys
    : keyof Keys;

/** The right name of the key whose left name is `Left`, or of every key. */
type RightKey<Keys, Left = string> = Keys extends readonly (infer Key)[]
  ? RightKey<Key, Left>
  : Keys extends string
    ? Keys & Left
    : Keys[keyof Keys & Left];

type Suffixed<Row, Clashes, Ending extends string> = {
  [K in keyof Row as K extends Clashes & string ? `${K}${Ending}` : K]: Row[K];
};

type Ended<K, Clashes, Ending extends string> = K extends Clashes & string ? `${K}${Ending}` : K;

type PartsEnded<Parts, Clashes, Ending extends string> = Parts extends [infer Part, infer K]
  ? [Part, Ended<K, Clashes, Ending>]
  : never;

/** The right frame's time is the result's if the left one has none. */
type TimeFrom<X, Y> = [NameAs<X, "time">] extends [never] ? Extract<PartsOf<Y>, ["time", string]> : never;

/** A key comes from whichever side has the row. Any other left column is null where there is none. */
type LeftSide<X, Y, How, Keys> = How extends "right" | "full"
  ? { [K in keyof X]: X[K] | (K extends LeftKey<Keys> ? Y[RightKey<Keys, K> & keyof Y] : null) }
  : X;

/** The columns of two joined frames. `How` says whose rows may be missing, and each of `Keys` appears once. */
export type Joined<
  X,
  Y,
  How,
  Suffix extends readonly [string, string],
  Keys = never,
  Added = Beside<X, Without<Y, RightKey<Keys>>>,
  Clashes = Exclude<keyof Added, LeftKey<Keys>>,
> = UnlessLoose<
  X & Y,
  Suffixed<LeftSide<X, Y, How, Keys>, Clashes, Suffix[0]> &
    Suffixed<How extends "left" | "full" ? Nullable<Added> : Added, keyof X, Suffix[1]>,
  Ended<KeyName<X>, Clashes, Suffix[0]>,
  | PartsEnded<PartsOf<X>, Clashes, Suffix[0]>
  | PartsEnded<TimeFrom<X, Y>, Exclude<keyof X, LeftKey<Keys>>, Suffix[1]>
>;

/** The type of a frame's rows. */
export type RowIn<F> = F extends { toRows(): (infer Row)[] } ? Row : never;

type NameInAny<Rows> = Rows extends unknown ? Name<Rows> : never;
type CellInEach<Rows, K> = Rows extends unknown ? (K extends keyof Rows ? Rows[K] : null) : never;

type WithGeometryAs<Rows, Target> = Rows extends unknown
  ? { [K in keyof Rows as K extends GeometryName<Rows> ? Target & string : K]: Rows[K] }
  : never;

type Stacked<Rows> = { [K in NameInAny<Rows>]: CellInEach<Rows, K> };
type GeometryInAny<Rows> = Rows extends unknown ? GeometryName<Rows> : never;

/** The rows after `bindRows`. `First` is the first frame's, where that is known. */
export type BoundRows<Rows, First, By, Id, Target> = UnlessLoose<
  Record<NameInAny<Rows>, unknown>,
  Id &
    Stacked<
      WithGeometryAs<
        By extends "position" ? First : Rows,
        [Target] extends [never]
          ? GeometryInAny<[GeometryInAny<First>] extends [never] ? Rows : First>
          : Target
      >
    >,
  KeyName<First>,
  PartsOf<First>
>;

/** The rows after `bindCols`. */
export type BoundColumns<Frames, SoFar = unknown> = Frames extends readonly [infer Head, ...infer Rest]
  ? BoundColumns<Rest, [RowIn<Head>] extends [never] ? SoFar : Alongside<SoFar, RowIn<Head>>>
  : Frames extends readonly []
    ? SoFar
    : LooseRow;

type Alongside<X, Y> = unknown extends X
  ? Y
  : UnlessLoose<X & Y, X & Beside<X, Without<Y, keyof X>>, KeyName<X>, PartsOf<X> | TimeFrom<X, Y>>;
