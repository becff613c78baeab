import { at, badInput, describeValue, quote } from "../errors.js";
import { col } from "../expr/expr.js";
import type { Expr } from "../expr/expr.js";
import { Expression } from "../expr/expression.js";
import type { NamesIn } from "../expr/expression.js";
import type { EachColumn, ForColumn, TypeOf } from "../expr/value-types.js";
import { checkOptions, isPlainObject } from "../options.js";
import type { Table } from "../table/table.js";
import { selectedNames } from "./selection.js";
import type { Selection } from "./selection.js";

type Each = Expr<TypeOf<EachColumn>, never>;
type Step<Result = Expression> = (column: Each) => Result;

interface AcrossOptions<Template extends string> {
  /** The results' names. The default is `"{column}"`, or `"{column}_{function}"` for an object of functions. */
  readonly names?: Template;
}

type Filled<
  Text extends string,
  Slot extends string,
  With extends string,
> = Text extends `${infer A}${Slot}${infer B}` ? `${A}${With}${Filled<B, Slot, With>}` : Text;

type Applied<Result, Column extends string> = Expression<
  ForColumn<Result extends Expression<infer Value> ? Value : unknown, Column>,
  Column | NamesIn<Result>
>;

/** Marks a spec that makes columns whose names the compiler cannot know. */
export type UnknownColumns = "columns chosen by across";

type Pairs<Column, Results> = Column extends string
  ? { [F in keyof Results & string]: [Column, F] }[keyof Results & string]
  : never;
type Listed<Columns> = Columns extends readonly (infer Item)[] ? Item : Columns;

type AcrossSpec<Columns, Results, Template extends string> = [Listed<Columns>, string] extends [
  string,
  string,
]
  ? string extends Listed<Columns> | Template
    ? Record<UnknownColumns, Expression<unknown, never>>
    : {
        [
          P in Pairs<Listed<Columns>, Results> as Filled<
            Filled<Template, "{function}", P[1]>,
            "{column}",
            P[0]
          >
        ]: Applied<Results[P[1]], P[0]>;
      }
  : Record<UnknownColumns, Expression<unknown, NamesIn<Results[keyof Results]>>>;

/** Stands in a spec until the verb knows its table. */
class Across {
  constructor(
    private readonly selection: Selection,
    private readonly steps: readonly (readonly [string, Step])[],
    private readonly template: string,
  ) {}

  entries(table: Table, skipped: readonly string[]): [string, Expression][] {
    const named = [this.selection as unknown].flat(Infinity);
    // Asking for a column by name would count as using it, for the keep option of mutate.
    const geometry = [...table.columns].flatMap(([name, { type }]) => (type === "geometry" ? name : []));
    const passedOver = new Set([...skipped, ...geometry]);
    const columns = selectedNames(table, this.selection).filter(
      (name) => named.includes(name) || !passedOver.has(name),
    );
    const entries = new Map<string, Expression>();
    for (const column of columns) {
      for (const [label, step] of this.steps) {
        const name = this.template.replace(/\{column\}|\{function\}/g, (slot) =>
          slot === "{column}" ? column : label,
        );
        if (entries.has(name))
          throw badInput(`two results would be named ${quote(name)}. Put {column} and {function} in names.`);
        const result: unknown = step(col(column) as Expr<never, never>);
        if (!(result instanceof Expression))
          throw badInput(
            `the function must return an expression, such as column.mul(2), and not ${describeValue(result)}.`,
          );
        entries.set(name, result);
      }
    }
    return [...entries];
  }
}

let calls = 0;

/**
 * Applies a function, or each of several, to many columns. Give it to `mutate` or `summarise`, or spread it
 * among their other entries: `{ ...across(["a", "b"], mean), rows: n() }`.
 */
export function across<
  const Columns extends Selection,
  Result extends Expression,
  Template extends string = "{column}",
>(
  columns: Columns,
  step: Step<Result>,
  options?: AcrossOptions<Template>,
): AcrossSpec<Columns, { "": Result }, Template>;
export function across<
  const Columns extends Selection,
  Results extends Record<string, Expression>,
  Template extends string = "{column}_{function}",
>(
  columns: Columns,
  steps: { readonly [F in keyof Results]: Step<Results[F]> },
  options?: AcrossOptions<Template>,
): AcrossSpec<Columns, Results, Template>;
export function across(columns: Selection, given: unknown, options: AcrossOptions<string> = {}): object {
  return at("across", () => {
    checkOptions(options, ["names"]);
    const several = isPlainObject(given);
    const steps = Object.entries(several ? given : { "": given });
    const wrong = steps.find(([, step]) => typeof step !== "function");
    if (wrong)
      throw badInput(
        `expected a function such as mean, or an object of them, not ${describeValue(wrong[1])}.`,
      );
    const { names = several ? "{column}_{function}" : "{column}" } = options;
    const slots = several ? /\{column\}|\{function\}/g : /\{column\}/g;
    if (typeof names !== "string" || /\{.*\}/.test(names.replace(slots, "")))
      throw badInput(
        `names is text with {column}, and {function} for an object of functions, not ${describeValue(names)}.`,
      );
    // A key of its own lets several be spread into one spec, and keeps their order.
    return { [`\0across ${calls++}`]: new Across(columns, steps as [string, Step][], names) };
  });
}

/**
 * The columns that one entry of a spec makes: itself, or all those of an `across`, which are computed from the
 * same table and do not see each other. A selector passes over geometry and the `skipped` columns.
 */
export function expandEntry(
  [name, value]: readonly [string, unknown],
  table: Table,
  skipped: readonly string[],
): [string, unknown][] {
  if (!(value instanceof Across)) {
    if (isPlainObject(value) && Object.values(value).some((inner) => inner instanceof Across))
      throw badInput(
        `across names its own columns, so it cannot be ${quote(name)}. Spread it: { ...across(…) }.`,
      );
    return [[name, value]];
  }
  return at("across", () => value.entries(table, skipped));
}
