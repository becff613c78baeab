import { badInput } from "../../errors.js";
import type { Column } from "../../table/column.js";
import { activeGeometry } from "../../table/geometry-role.js";
import { Groups } from "../../table/groups.js";
import type { SortKey } from "../../table/order.js";
import { adviceOn, columnOf, unknownColumn } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import type { CallNode, ExprNode } from "../node.js";
import { AGGREGATES } from "./aggregate-functions.js";
import { ARITHMETIC } from "./arithmetic.js";
import { cast } from "./casts.js";
import { CHOICES } from "./choices.js";
import { closureColumn, computedColumn, refuseComparator } from "./closures.js";
import { COMPARISON } from "./comparison.js";
import { DATES } from "./date-functions.js";
import { LOGIC } from "./logic.js";
import { MATHEMATICS } from "./mathematics.js";
import type { ScalarFunction } from "./operands.js";
import { spatialFunction } from "./spatial-functions.js";
import { TEXT } from "./text-functions.js";
import { WINDOWS } from "./window-functions.js";

const SCALARS: Record<string, ScalarFunction> = {
  ...ARITHMETIC,
  ...COMPARISON,
  ...LOGIC,
  ...CHOICES,
  ...MATHEMATICS,
  ...TEXT,
  ...DATES,
  cast,
};

/** How many values a result has: one, one for each group, or one for each row. */
const [CONSTANT, GROUP, ROW] = [0, 1, 2];

interface Result {
  readonly level: number;
  readonly column: Column;
}

/** Evaluates expressions on a table, a column at a time and for all of its groups at once. */
export class Evaluator {
  private known: Groups | null = null;

  constructor(
    private readonly table: Table,
    private readonly findGroups: () => Groups,
    /** Columns with one value a group, which hide the table's: the keys and earlier results of `summarise`. */
    private readonly summaries: ReadonlyMap<string, Column> = new Map(),
    /** Those of `summaries` that are keys. An aggregate still sees such a column whole. */
    private readonly keys: ReadonlyMap<string, Column> = new Map(),
  ) {}

  /** An evaluator that treats the table as one group. */
  static ungrouped(table: Table): Evaluator {
    return new Evaluator(table, () => Groups.by(new Map(), table.length, "key"));
  }

  /** A value for each row. */
  perRow(node: ExprNode): Column {
    return this.raise(this.evaluate(node), ROW);
  }

  /** A value for each group, or `null` if the expression has one for each row. */
  perGroup(node: ExprNode): Column | null {
    const result = this.evaluate(node);
    return result.level === ROW && this.groups.ids !== this.groups.first ? null : this.raise(result, GROUP);
  }

  sortKey(node: ExprNode): SortKey {
    const descending = node.kind === "descending";
    const key = descending ? node.of : node;
    if (key.kind === "closure") refuseComparator(this.table, key.compute);
    return { column: this.perRow(key), descending };
  }

  private get groups(): Groups {
    return (this.known ??= this.findGroups());
  }

  private evaluate(node: ExprNode): Result {
    const { table } = this;
    switch (node.kind) {
      case "literal":
        return { level: CONSTANT, column: computedColumn(table, [node.value]) };
      case "column":
        return this.column(node.name);
      case "geometry":
        return { level: ROW, column: activeGeometry(table) };
      case "closure":
        return {
          level: ROW,
          column: closureColumn(table, node.compute),
        };
      case "descending":
        throw badInput("desc() only marks a sort key. It has no value of its own.");
      case "scalar":
        return this.scalar(node);
      case "spatial":
        return this.spatial(node);
      case "aggregate":
        return this.aggregate(node);
      case "window": {
        const args = node.args.map((arg) => this.perRow(arg));
        return { level: ROW, column: WINDOWS[node.name](this.groups, args, node.options ?? {}) };
      }
    }
  }

  private column(name: string): Result {
    const summary = this.summaries.get(name);
    if (summary) return { level: GROUP, column: summary };
    if (this.table.columns.has(name) || adviceOn(this.table, name))
      return { level: ROW, column: columnOf(this.table, name) };
    throw unknownColumn(name, [...this.table.columns.keys(), ...this.summaries.keys()]);
  }

  private scalar({ name, args, options = {} }: CallNode): Result {
    const given = args.map((arg) => this.evaluate(arg));
    // Beside a bigint, a whole constant is one too, so that the result is exact.
    const exact = given.some(({ column }) => column.type === "bigint");
    const results = args.map((arg, i) =>
      exact && arg.kind === "literal" && Number.isInteger(arg.value)
        ? this.evaluate({ kind: "literal", value: BigInt(arg.value as number) })
        : given[i],
    );
    const level = Math.max(CONSTANT, ...results.map((result) => result.level));
    const columns = results.map((result) =>
      result.level === CONSTANT ? result.column : this.raise(result, level),
    );
    return { level, column: SCALARS[name](this.lengthAt(level), columns, options) };
  }

  private spatial({ name, args: [subject, ...rest] }: CallNode): Result {
    const first = this.evaluate(subject);
    const others = rest.map((arg) => (arg.kind === "literal" ? arg : this.evaluate(arg)));
    const level = Math.max(
      first.level,
      ...others.map((other) => ("level" in other ? other.level : CONSTANT)),
    );
    const args = others.map((other) =>
      "level" in other ? { column: this.raise(other, level) } : { constant: other.value },
    );
    return { level, column: spatialFunction(this.table, name, this.raise(first, level), args) };
  }

  private aggregate({ name, args, options = {} }: CallNode): Result {
    const inner = this.keys.size === 0 ? this : this.withoutKeys();
    const results = args.map((arg) => inner.evaluate(arg));
    // A value that is already one a group, such as an earlier summary, is its group's only value.
    const summarised = results.length > 0 && Math.max(...results.map(({ level }) => level)) === GROUP;
    const groups = summarised ? Groups.ofRows(new Map(), this.groups.count) : this.groups;
    const columns = results.map((result) => this.raise(result, summarised ? GROUP : ROW));
    return { level: GROUP, column: AGGREGATES[name](groups, columns, options) };
  }

  private withoutKeys(): Evaluator {
    const earlier = [...this.summaries].filter(([name, column]) => this.keys.get(name) !== column);
    return new Evaluator(this.table, () => this.groups, new Map(earlier));
  }

  private lengthAt(level: number): number {
    return level === CONSTANT ? 1 : level === GROUP ? this.groups.count : this.table.length;
  }

  private raise({ level, column }: Result, to: number): Column {
    if (level >= to) return column;
    return column.take(level === CONSTANT ? new Int32Array(this.lengthAt(to)) : this.groups.ids);
  }
}
