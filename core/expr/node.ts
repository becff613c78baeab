/** An expression as data. The evaluator for memory and the one for SQL both read this. */
export type ExprNode =
  | { readonly kind: "column"; readonly name: string }
  /** The active geometry column. */
  | { readonly kind: "geometry" }
  | { readonly kind: "literal"; readonly value: unknown }
  /** A user's function of a row, which only runs in memory. */
  | { readonly kind: "closure"; readonly compute: (row: never, position: number) => unknown }
  /** A sort key in reverse. */
  | { readonly kind: "descending"; readonly of: ExprNode }
  | CallNode;

/**
 * A function by name. A `scalar` or `spatial` one looks at one row, an `aggregate` gives one value for a
 * group, and a `window` gives a value for each row from the rows of its group.
 */
export interface CallNode {
  readonly kind: "scalar" | "aggregate" | "window" | "spatial";
  readonly name: string;
  readonly args: readonly ExprNode[];
  /** Settings that are the same for every row, such as the offset of `lag`. */
  readonly options?: Readonly<Record<string, unknown>>;
}
