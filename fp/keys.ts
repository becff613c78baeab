import type { Eq } from "fp-ts/lib/Eq.js";
import type { Ord } from "fp-ts/lib/Ord.js";
import { badInput, describeValue, located } from "../core/errors.js";
import { Expr } from "../core/expr/expr.js";
import { call, computed, reference } from "../core/expr/expression.js";
import type { Numbering } from "../core/expr/memory/window-functions.js";
import { Frame } from "../core/frame/frame.js";
import { takeRows } from "../core/table/primitives.js";
import { Evaluator } from "../core/expr/memory/evaluate.js";
import { keyCodes } from "../core/table/key-codes.js";
import { columnOf, groupNames, tableOf, unknownColumn } from "../core/table/table.js";
import { asVerb } from "../core/warnings.js";

/** The columns that an instance on whole rows reads. A loose row may have any. */
type Reads<Row> = string extends keyof Row ? never : keyof Row & string;

/** A misspelt column would otherwise read as undefined, and make all the rows tie. */
const STRICT: ProxyHandler<object> = {
  get(row, name) {
    if (typeof name === "symbol" || name in row || name in Object.prototype) return Reflect.get(row, name);
    throw unknownColumn(name, Object.keys(row));
  },
};

/** Numbers values from 0 in their order, with the same number for those that tie. */
function byComparing<A>(ord: Ord<A>, values: readonly A[]): number[] {
  const order = Array.from(values, (_, i) => i).sort((a, b) => ord.compare(values[a], values[b]));
  const numbers = new Array<number>(values.length);
  let number = 0;
  order.forEach((i, place) => {
    if (place > 0 && ord.compare(values[order[place - 1]], values[i]) !== 0) number++;
    numbers[i] = number;
  });
  return numbers;
}

/** An `Eq` alone leaves no way but to try each value against one of each class so far. */
function byEquating<A>(eq: Eq<A>, values: readonly A[]): number[] {
  const classes: A[] = [];
  return values.map((value) => {
    const found = classes.findIndex((other) => eq.equals(other, value));
    return found >= 0 ? found : classes.push(value) - 1;
  });
}

function key(
  user: string,
  instance: unknown,
  member: "compare" | "equals",
  column?: string,
): Expr<never, never> {
  const { compare, [member]: needed } = (instance ?? {}) as Partial<Ord<unknown>>;
  if (typeof needed !== "function")
    throw badInput(
      `${user} takes an fp-ts instance with a ${member} function, not ${describeValue(instance)}.`,
    );
  const number: Numbering = (cells) => {
    const values = column === undefined ? cells.map((row) => (row as () => unknown)()) : cells;
    try {
      return (compare ? byComparing : byEquating)(instance as Ord<unknown>, values);
    } catch (error) {
      throw located(user, error);
    }
  };
  // A bare row with columns named type and coordinates would be taken for geometry.
  const subject =
    column === undefined ? computed((row: object) => () => new Proxy(row, STRICT)) : reference(column);
  return new Expr(call("window", "numberedBy", [subject], { number }));
}

/** A key that sorts rows as an `Ord` does, for `arrange`, `sliceMin`, `rank` and their kin. */
export function byOrd<Row extends object>(ord: Ord<Row>): Expr<number, Reads<Row>>;
/** A key that sorts one column as an `Ord` does. It never sees a null, and those sort last. */
export function byOrd<Value, const Name extends string>(
  ord: Ord<Value>,
  column: Name,
): Expr<number | null, Name>;
export function byOrd(ord: unknown, column?: string): Expr {
  return key("byOrd", ord, "compare", column);
}

/** A key that is the same for rows that an `Eq` finds equal, for `groupBy`, `count` and `distinct`. */
export function byEq<Row extends object>(eq: Eq<Row>): Expr<number, Reads<Row>>;
/** A key that is the same for a column's values that an `Eq` finds equal. It never sees a null. */
export function byEq<Value, const Name extends string>(
  eq: Eq<Value>,
  column: Name,
): Expr<number | null, Name>;
export function byEq(eq: unknown, column?: string): Expr {
  return key("byEq", eq, "equals", column);
}

/** Keeps the first of the rows that an `Eq` finds equal, within each group, with all of its columns. */
export function distinctBy<Row>(eq: Eq<NoInfer<Row>>): (frame: Frame<Row>) => Frame<Row> {
  const { node } = key("distinctBy", eq, "equals");
  return (frame) =>
    asVerb("distinctBy", () => {
      const table = tableOf(frame, "the value piped in");
      const keys = [
        ...groupNames(table).map((name) => columnOf(table, name)),
        Evaluator.ungrouped(table).perRow(node),
      ];
      return new Frame<Row>(takeRows(table, keyCodes(keys, table.length).first));
    });
}
