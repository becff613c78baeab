import { BooleanColumn, NumberColumn, ValueColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { compareValues } from "../../table/compare.js";
import type { Groups } from "../../table/groups.js";
import { keyCodes } from "../../table/key-codes.js";
import { flagsOf, numbersOf, requireOrdered } from "./operands.js";
import type { Options } from "./operands.js";

/** One value for each group. Nulls are skipped. */
export type AggregateFunction = (groups: Groups, args: readonly Column[], options: Options) => Column;

/** The sum and the count of each group's values. The sum is compensated, so that rounding does not build up. */
function totals({ ids, count }: Groups, values: Float64Array): { sums: Float64Array; counts: Float64Array } {
  const sums = new Float64Array(count);
  const errors = new Float64Array(count);
  const counts = new Float64Array(count);
  for (let row = 0; row < ids.length; row++) {
    const value = values[row];
    if (value !== value) continue;
    const id = ids[row];
    const before = sums[id];
    const after = before + value;
    const added = after - before;
    errors[id] += before - (after - added) + (value - added);
    sums[id] = after;
    counts[id]++;
  }
  for (let id = 0; id < count; id++) if (Number.isFinite(sums[id])) sums[id] += errors[id];
  return { sums, counts };
}

function means(groups: Groups, values: Float64Array): Float64Array {
  const { sums, counts } = totals(groups, values);
  return sums.map((total, id) => total / counts[id]);
}

function variances(groups: Groups, values: Float64Array): Float64Array {
  const centres = means(groups, values);
  const { sums, counts } = totals(
    groups,
    values.map((value, row) => (value - centres[groups.ids[row]]) ** 2),
  );
  return sums.map((total, id) =>
    counts[id] > 1 && Number.isFinite(centres[id]) ? total / (counts[id] - 1) : NaN,
  );
}

/** Gives `flag` for a group that has it, and its opposite for the others. */
function seeking(name: string, flag: number): AggregateFunction {
  return ({ ids, count }, [column]) => {
    const flags = flagsOf(column, name);
    const found = new Uint8Array(count).fill(1 - flag);
    for (let row = 0; row < ids.length; row++) if (flags[row] === flag) found[ids[row]] = flag;
    return BooleanColumn.of(found);
  };
}

/** Results that are dates if the column's values are. */
function alike(column: Column, results: Float64Array): Column {
  return column.type === "date" ? NumberColumn.of(results.map(Math.round), "date") : NumberColumn.of(results);
}

function extreme(name: string, sign: number): AggregateFunction {
  return ({ ids, count }, [column]) => {
    if (column instanceof NumberColumn) {
      const { values } = column;
      const best = new Float64Array(count).fill(NaN);
      for (let row = 0; row < ids.length; row++) {
        const current = best[ids[row]];
        if (sign * values[row] > sign * current || current !== current) best[ids[row]] = values[row];
      }
      return NumberColumn.of(best, column.type);
    }
    requireOrdered(column, name);
    const best = new Int32Array(count).fill(-1);
    ids.forEach((id, row) => {
      const value = column.get(row);
      if (value !== null && (best[id] < 0 || sign * compareValues(value, column.get(best[id])) > 0))
        best[id] = row;
    });
    return column.take(best);
  };
}

function end(which: "first" | "last"): AggregateFunction {
  return ({ ids, count }, [column]) => {
    const chosen = new Int32Array(count).fill(-1);
    ids.forEach((id, row) => {
      if ((which === "last" || chosen[id] < 0) && !column.isNull(row)) chosen[id] = row;
    });
    return column.take(chosen);
  };
}

/** The quantile of each group, by linear interpolation between order statistics, as R's default. */
function quantiles(groups: Groups, values: Float64Array, probability: number): Float64Array {
  const { starts, rows } = groups.members;
  const scratch = new Float64Array(rows.length);
  return new Float64Array(groups.count).map((_, id) => {
    let size = 0;
    for (let i = starts[id]; i < starts[id + 1]; i++)
      if (!Number.isNaN(values[rows[i]])) scratch[size++] = values[rows[i]];
    if (size === 0) return NaN;
    const sorted = scratch.subarray(0, size).sort();
    const place = (size - 1) * probability;
    const [below, above, part] = [sorted[Math.floor(place)], sorted[Math.ceil(place)], place % 1];
    return below === above ? below : (1 - part) * below + part * above;
  });
}

export const AGGREGATES: Record<string, AggregateFunction> = {
  n({ ids, count }) {
    const sizes = new Float64Array(count);
    for (let row = 0; row < ids.length; row++) sizes[ids[row]]++;
    return NumberColumn.of(sizes);
  },
  sum(groups, [column]) {
    if (column.type !== "bigint") return NumberColumn.of(totals(groups, numbersOf(column, "sum")).sums);
    const sums = new Array<bigint>(groups.count).fill(0n);
    groups.ids.forEach((id, row) => (sums[id] += (column.get(row) as bigint | null) ?? 0n));
    return ValueColumn.of(sums, "bigint");
  },
  mean: (groups, [column]) => alike(column, means(groups, numbersOf(column, "mean", true))),
  median: (groups, [column]) => alike(column, quantiles(groups, numbersOf(column, "median", true), 0.5)),
  quantile: (groups, [column], { probability }) =>
    alike(column, quantiles(groups, numbersOf(column, "quantile", true), probability as number)),
  weightedMean(groups, args) {
    const [values, weights] = args.map((column) => numbersOf(column, "weightedMean"));
    const used = weights.map((weight, row) => (weight === 0 || Number.isNaN(values[row]) ? NaN : weight));
    const below = totals(groups, used).sums;
    const above = totals(
      groups,
      used.map((weight, row) => weight * values[row]),
    ).sums;
    return NumberColumn.of(above.map((total, id) => (below[id] === 0 ? NaN : total / below[id])));
  },
  variance: (groups, [column]) => NumberColumn.of(variances(groups, numbersOf(column, "variance"))),
  sd: (groups, [column]) => NumberColumn.of(variances(groups, numbersOf(column, "sd")).map(Math.sqrt)),
  any: seeking("any", 1),
  all: seeking("all", 0),
  min: extreme("min", -1),
  max: extreme("max", 1),
  first: end("first"),
  last: end("last"),
  nDistinct({ ids, count }, [column]) {
    const counts = new Float64Array(count);
    const { first } = keyCodes([NumberColumn.of(new Float64Array(ids)), column], ids.length);
    for (const row of first) if (!column.isNull(row)) counts[ids[row]]++;
    return NumberColumn.of(counts);
  },
};
