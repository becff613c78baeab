import type { Mutated } from "./computed-types.js";
import type { Frame } from "./frame.js";
import type {
  Constant,
  KeyName,
  LooseRow,
  Name,
  NameAs,
  Only,
  PartsOf,
  Playing,
  UnlessLoose,
} from "./row-types.js";

/** The rows after `indexBy`. */
export type Coarsened<Row, Spec> = Mutated<
  Row,
  Spec,
  keyof Row,
  KeyName<Row>,
  Exclude<PartsOf<Row>, ["coarse", string]> | Playing<"coarse", keyof Spec>
>;

/** The rows of `hasGaps`. They are loose if the compiler did not see the series made. */
export type Gaps<Row> = [NameAs<Row, "index">] extends [never]
  ? LooseRow
  : UnlessLoose<Row, Only<Row, NameAs<Row, "key">> & { gaps: boolean }, never, never>;

/** For some columns: a constant, an aggregate, a geometry, or a function of a key's rows. */
export type GapFill<Row> = {
  readonly [K in Name<Row>]?: Constant | ((rows: Frame<Row>) => unknown) | object;
};

type FilledName<Fill> = { [K in keyof Fill]: Fill[K] extends NonNullable<Constant> ? K : never }[keyof Fill];

/** The rows after `fillGaps`. A new row has its key, its index and the constants given, and may lack the rest. */
export type GapsFilled<Row, Fill> = UnlessLoose<
  Row,
  { [K in keyof Row]: Row[K] | (K extends NameAs<Row, "key" | "index"> | FilledName<Fill> ? never : null) }
>;
