import { badInput, quote } from "../errors.js";
import { n, sum } from "../expr/aggregates.js";
import { desc } from "../expr/expr.js";
import type { Input } from "../expr/expr.js";
import { checkOptions } from "../options.js";
import { groupNames } from "../table/table.js";
import type { Table } from "../table/table.js";
import { flag, text } from "./arguments.js";
import { arrange } from "./arrange.js";
import { groupBy, regroup } from "./group-by.js";
import type { Key } from "./group-by.js";
import { summarise } from "./summarise.js";
import type { SummariseOptions } from "./summarise.js";

export interface CountOptions extends Pick<SummariseOptions, "geometry"> {
  /** The name of the counts. The default is `n`, or `nn` if a key has that name. */
  readonly name?: string;
  /** Puts the largest counts first. */
  readonly sort?: boolean;
  /** A column, expression or closure to add up, in place of counting rows. */
  readonly weight?: unknown;
}

/** The number of rows for each value of some keys, within the table's groups, which it keeps. */
export function count(table: Table, keys: readonly Key[], options: CountOptions = {}): Table {
  checkOptions(options, ["name", "sort", "weight", "geometry"]);
  const sort = flag("sort", options.sort);
  const grouped = groupBy(table, keys, { add: true });
  const name = text("name", options.name ?? unusedName("n", groupNames(grouped)));
  if (groupNames(grouped).includes(name))
    throw badInput(`${quote(name)} is a key. Give the counts another name.`);
  const { weight } = options;
  const spec = { [name]: weight === undefined ? n() : sum(weight as Input) };
  // Only the keys asked for are counted by, and not those that roles add to a summary.
  const counts = summarise(grouped, spec, { geometry: options.geometry }, (rows) => rows, false);
  return regroup(sort ? arrange(counts, [desc(name).node]) : counts, groupNames(table));
}

function unusedName(wanted: string, taken: readonly string[]): string {
  return taken.includes(wanted) ? unusedName(`n${wanted}`, taken) : wanted;
}
