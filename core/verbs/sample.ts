import { badInput, describeValue } from "../errors.js";
import { keyNode } from "../expr/expression.js";
import { numbersOf } from "../expr/memory/operands.js";
import { checkOptions } from "../options.js";
import { randomFrom } from "../random.js";
import type { Random } from "../random.js";
import type { Table } from "../table/table.js";
import { flag } from "./arguments.js";
import { evaluatorFor } from "./filter.js";
import { requireFew } from "./limits.js";
import { groupsFor, sliceGroups, sliceSize } from "./slice.js";
import type { SizeOptions } from "./slice.js";

export interface SampleOptions extends SizeOptions {
  /** A column, expression or closure that gives each row's chance, relative to the others of its group. */
  readonly weightBy?: unknown;
  /** Whether a row may be drawn again. Without it, a sample is no larger than its group. */
  readonly replace?: boolean;
  /** The same seed gives the same rows. */
  readonly seed?: number;
}

/** Keeps rows of each group at random, in the order drawn. */
export function sliceSample(table: Table, options: SampleOptions): Table {
  checkOptions(options, ["n", "prop", "by", "weightBy", "replace", "seed"]);
  const [wanted, replace] = [sliceSize(options), flag("replace", options.replace)];
  const random = randomFrom(options.seed);
  const weights = options.weightBy === undefined ? null : weightsOf(table, options);
  const groups = groupsFor(table, options.by);
  const countFor = (size: number): number =>
    replace && size > 0 ? wanted(size) : Math.min(size, wanted(size));
  let total = 0;
  for (let id = 0; id < groups.count; id++) total += countFor(groups.rowsOf(id).length);
  requireFew(total, "rows", "Ask for fewer.");

  return sliceGroups(table, groups, (rows, id) => {
    const count = countFor(rows.length);
    if (count === 0) return [];
    if (weights === null) {
      return replace
        ? new Int32Array(count).map(() => rows[Math.floor(random() * rows.length)])
        : shuffleStart(rows.slice(), count, random);
    }
    const possible = rows.filter((row) => weights[row] > 0);
    if (possible.length < (replace ? 1 : count)) {
      throw badInput(
        `${groups.keys.size > 0 ? groups.describe(id) : "the frame"} has ${possible.length} rows with a weight ` +
          `above 0, too few to draw ${count}. Ask for fewer, or change the weights.`,
      );
    }
    return (replace ? drawWithReplacement : drawWithoutReplacement)(possible, weights, count, random);
  });
}

function weightsOf(table: Table, { weightBy, by }: SampleOptions): Float64Array {
  const column = evaluatorFor(table, by).perRow(keyNode(weightBy));
  const weights = numbersOf(column, "weightBy");
  const row = weights.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (row < 0) return weights;
  throw badInput(
    `row ${row} has the weight ${describeValue(column.get(row))}. Each must be a finite number of 0 or more.`,
  );
}

/** The first steps of a Fisher–Yates shuffle. */
function shuffleStart(rows: Int32Array, count: number, random: Random): Int32Array {
  for (let i = 0; i < count; i++) {
    const j = i + Math.floor(random() * (rows.length - i));
    [rows[i], rows[j]] = [rows[j], rows[i]];
  }
  return rows.subarray(0, count);
}

function drawWithReplacement(
  rows: Int32Array,
  weights: Float64Array,
  count: number,
  random: Random,
): Int32Array {
  // Scaled by the greatest, the sum cannot overflow.
  const greatest = rows.reduce((most, row) => Math.max(most, weights[row]), 0);
  let total = 0;
  const ends = Float64Array.from(rows, (row) => (total += weights[row] / greatest));
  return new Int32Array(count).map(() => {
    const point = random() * total;
    let [low, high] = [0, rows.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle] > point) high = middle;
      else low = middle + 1;
    }
    return rows[low];
  });
}

/** Each row waits an exponential time at the rate of its weight, and the first to arrive are drawn. */
function drawWithoutReplacement(
  rows: Int32Array,
  weights: Float64Array,
  count: number,
  random: Random,
): Int32Array {
  const waits = Float64Array.from(rows, (row) => Math.log(-Math.log1p(-random())) - Math.log(weights[row]));
  const order = rows.map((_, i) => i).sort((a, b) => waits[a] - waits[b]);
  return order.subarray(0, count).map((i) => rows[i]);
}
