import { tableOf } from "../table/table.js";
import type { JoinKind } from "../table/pairs.js";
import type { Suffix } from "../verbs/join-rows.js";
import { crossJoin, filterJoin, join } from "../verbs/join.js";
import type { JoinOptions, KeyOptions } from "../verbs/join.js";
import type { Frame } from "./frame.js";
import { GroupVerbs } from "./group-verbs.js";
import type { JoinBy, Joined, SharedName } from "./join-types.js";

type DefaultSuffix = ["_x", "_y"];
type Options<B, S> = Omit<JoinOptions, "by"> & { readonly by?: B; readonly suffix?: S };
type FilterOptions<X, Y> = Omit<KeyOptions, "by"> & { readonly by?: JoinBy<X, Y> };

/** The keys given, or else those of a natural join. */
type Keys<X, Y, B> = [B] extends [never] ? SharedName<X, Y> : B;

export abstract class JoinVerbs<Row> extends GroupVerbs<Row> {
  /** Adds the columns of the rows of `y` with equal keys. A row with no match stays, with nulls. */
  leftJoin<Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options: Options<B, S> = {},
  ): Frame<Joined<Row, Y, "left", S, Keys<Row, Y, B>>> {
    return this.joinOnKeys("left", y, options);
  }

  /** Adds the columns of the rows of `y` with equal keys. A row with no match goes. */
  innerJoin<Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options: Options<B, S> = {},
  ): Frame<Joined<Row, Y, "inner", S, Keys<Row, Y, B>>> {
    return this.joinOnKeys("inner", y, options);
  }

  /** Like `innerJoin`, followed by the rows of `y` that matched nothing. */
  rightJoin<Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options: Options<B, S> = {},
  ): Frame<Joined<Row, Y, "right", S, Keys<Row, Y, B>>> {
    return this.joinOnKeys("right", y, options);
  }

  /** Like `leftJoin`, followed by the rows of `y` that matched nothing. */
  fullJoin<Y, const B extends JoinBy<Row, Y> = never, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options: Options<B, S> = {},
  ): Frame<Joined<Row, Y, "full", S, Keys<Row, Y, B>>> {
    return this.joinOnKeys("full", y, options);
  }

  /** Keeps the rows that have a match in `y`. */
  semiJoin<Y>(y: Frame<Y>, options: FilterOptions<Row, Y> = {}): Frame<Row> {
    return this.derive("semiJoin", (table) => filterJoin(table, tableOf(y), "semi", options as KeyOptions));
  }

  /** Keeps the rows that have no match in `y`. */
  antiJoin<Y>(y: Frame<Y>, options: FilterOptions<Row, Y> = {}): Frame<Row> {
    return this.derive("antiJoin", (table) => filterJoin(table, tableOf(y), "anti", options as KeyOptions));
  }

  /** A row for every pair of a row here and a row of `y`. */
  crossJoin<Y, const S extends Suffix = DefaultSuffix>(
    y: Frame<Y>,
    options: { readonly suffix?: S } = {},
  ): Frame<Joined<Row, Y, "inner", S>> {
    return this.derive("crossJoin", (table) => crossJoin(table, tableOf(y), options));
  }

  private joinOnKeys<Next>(how: JoinKind, y: unknown, options: object): Frame<Next> {
    return this.derive(`${how}Join`, (table) => join(table, tableOf(y), how, options));
  }
}
