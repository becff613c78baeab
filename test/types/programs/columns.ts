import type { Frame } from "geoframe";

type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? never : unknown) : never;
type Cells<Row> = { [K in keyof Row & string]: Row[K] };

/** Compiles only if the frame has exactly these columns. */
export declare function columns<Row>(
  of: Frame<Row>,
): <const Names extends string[]>(...names: Names & Same<keyof Row & string, Names[number]>) => void;
/** Compiles only if the frame's rows are exactly `Expected`. */
export declare function rows<Expected>(): <Row>(of: Frame<Row> & Same<Cells<Row>, Cells<Expected>>) => void;
