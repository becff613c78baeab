import { isPlainObject } from "../options.js";
import { isComputed } from "../verbs/group-by.js";

/**
 * Parts a verb's list of keys or conditions from the options that may end it.
 * An object of expressions or closures is a computed key, unless its only one is `count`'s weight.
 */
export function splitOptions<Item>(args: readonly unknown[]): [items: Item[], options: object] {
  const last = args.at(-1);
  const isOptions =
    isPlainObject(last) &&
    !Object.entries(last).some(([name, value]) => name !== "weight" && isComputed(value));
  return (isOptions ? [args.slice(0, -1), last] : [args, {}]) as [Item[], object];
}
