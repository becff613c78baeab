import { badInput } from "../../errors.js";
import { columnFrom } from "../../table/column-from.js";
import { NumberColumn, UNKNOWN } from "../../table/column.js";
import type { Column, ColumnType } from "../../table/column.js";
import { compareValues } from "../../table/compare.js";
import { concatColumns } from "../../table/concat.js";
import { flagsOf, numbersOf, requireOrdered, rowMask } from "./operands.js";
import type { ScalarFunction } from "./operands.js";

/** The type that holds the values of all the columns. Bigints beside numbers become numbers. */
function sharedType(name: string, columns: readonly Column[]): ColumnType {
  const types = new Set<ColumnType>(columns.map(({ type }) => type).filter((type) => type !== "null"));
  if (types.has("number")) types.delete("bigint");
  const [type = "null", other] = types;
  if (other === undefined) return type;
  if (types.has("mixed") && !types.has("geometry")) return "mixed";
  throw badInput(`${name} cannot mix ${type} values with ${other} values. Convert one with cast().`);
}

/** For each row, the value of the candidate that `choices` names, or null for -1. */
function choose(name: string, candidates: readonly Column[], choices: Int32Array): Column {
  const type = sharedType(name, candidates);
  const masks = candidates.map(rowMask);
  if (type === "number" || type === "date") {
    const sources = candidates.map((column) => numbersOf(column, name, true));
    const values = new Float64Array(choices.length);
    for (let row = 0; row < values.length; row++) {
      const choice = choices[row];
      values[row] = choice < 0 ? NaN : sources[choice][row & masks[choice]];
    }
    return NumberColumn.of(values, type);
  }
  let end = 0;
  const starts = candidates.map(({ length }) => (end += length) - length);
  const rows = choices.map((choice, row) => (choice < 0 ? -1 : starts[choice] + (row & masks[choice])));
  return concatColumns(candidates, () => name).take(rows);
}

function extreme(name: string, sign: number): ScalarFunction {
  return (length, args) => {
    for (const column of args) requireOrdered(column, name);
    const choices = new Int32Array(length).map((_, row) => {
      let [choice, best] = [-1, null as unknown];
      for (let i = 0; i < args.length; i++) {
        const value = args[i].get(row & rowMask(args[i]));
        if (value !== null && (choice < 0 || sign * compareValues(value, best) > 0))
          [choice, best] = [i, value];
      }
      return choice;
    });
    return choose(name, args, choices);
  };
}

/** How many of some ascending breaks are below a value, or with `orEqual`, at or below it. */
function breaksBelow(breaks: readonly number[], value: number, orEqual: boolean): number {
  let [low, high] = [0, breaks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (breaks[middle] < value || (orEqual && breaks[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const CHOICES: Record<string, ScalarFunction> = {
  ifElse(length, [condition, yes, no]) {
    const [flags, mask] = [flagsOf(condition, "ifElse"), rowMask(condition)];
    const choices = new Int32Array(length);
    for (let row = 0; row < length; row++)
      choices[row] = flags[row & mask] === UNKNOWN ? -1 : flags[row & mask];
    return choose("ifElse", [no, yes], choices);
  },
  /** The arguments are a condition and a value in turn, and last the value for the other rows. */
  caseWhen(length, args) {
    const values = args.filter((_, i) => i % 2 === 1 || i === args.length - 1);
    const choices = new Int32Array(length).fill(values.length - 1);
    for (let choice = values.length - 2; choice >= 0; choice--) {
      const [flags, mask] = [flagsOf(args[2 * choice], "caseWhen"), rowMask(args[2 * choice])];
      for (let row = 0; row < length; row++) if (flags[row & mask] === 1) choices[row] = choice;
    }
    return choose("caseWhen", values, choices);
  },
  coalesce(length, args) {
    const choices = new Int32Array(length).fill(-1);
    args.forEach((column, choice) => {
      const mask = rowMask(column);
      for (let row = 0; row < length; row++)
        if (choices[row] < 0 && !column.isNull(row & mask)) choices[row] = choice;
    });
    return choose("coalesce", args, choices);
  },
  least: extreme("least", -1),
  greatest: extreme("greatest", 1),
  cut(length, [column], { breaks: given, labels, right, includeLowest }) {
    const [values, breaks] = [numbersOf(column, "cut"), given as number[]];
    const last = breaks.length - 2;
    const bins = new Int32Array(length);
    for (let row = 0; row < length; row++) {
      const bin = breaksBelow(breaks, values[row], !right) - 1;
      if (includeLowest && values[row] === breaks[right ? 0 : last + 1]) bins[row] = right ? 0 : last;
      else bins[row] = bin > last ? -1 : bin;
    }
    return columnFrom(labels as unknown[]).take(bins);
  },
};
