import { isPlainObject } from "../options.js";
import { isComputed } from "../verbs/group-by.js";

type Split<Item> = [items: Item[], options: object];

/** What users call the weight of `count`. Read as a key, a wrong guess would give wrong counts and no error. */
const WEIGHTS = ["weight", "weights", "weightBy", "wt"];

/** Parts a verb's list of keys or conditions from the options that may end it. Computed values make a key. */
export function splitOptions<Item>(args: readonly unknown[]): Split<Item> {
  const last = args.at(-1);
  const isOptions = isPlainObject(last) && !Object.values(last).some(isComputed);
  return (isOptions ? [args.slice(0, -1), last] : [args, {}]) as Split<Item>;
}

/** The same for `count`, whose weight is an option although it may be computed. */
export function splitCountOptions<Item>(args: readonly unknown[]): Split<Item> {
  const last = args.at(-1);
  const isWeighted = isPlainObject(last) && WEIGHTS.some((name) => name in last);
  return isWeighted ? [args.slice(0, -1) as Item[], last] : splitOptions(args);
}
