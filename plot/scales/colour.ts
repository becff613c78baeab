import { bisectRight, range, ticks } from "d3-array";
import { badInput } from "../../core/errors.js";
import { oneOf } from "../../core/options.js";
import type { Column } from "../../core/table/column.js";
import { type LayerStyle, SCALES } from "../options.js";
import { cellText, dateLabels, numberLabels } from "./labels.js";
import type { Key, Scale } from "./legend.js";
import { categoryColours, classColours, isDiverging, rampOf } from "./palettes.js";

const MISSING = "#d9d9d9";
const QUANTILES = 5;
const MOST_BREAKS = 19;
const RAMP_STOPS = 16;

type Palette = LayerStyle["palette"];
type Labels = (values: readonly number[]) => string[];

/** A column of numbers, bigints or dates as numbers, with NaN for null. */
export function numbersOf(column: Column): Float64Array {
  return Float64Array.from(column.toArray(), (value) => (value === null ? NaN : Number(value)));
}

export function colourScale(column: Column, style: LayerStyle): Scale<string> {
  const { at, keys } = scaleOfValues(column, style);
  const hasMissing = range(column.length).some((row) => column.isNull(row));
  const missing: Key[] = hasMissing
    ? [{ kind: "swatches", entries: [{ colour: MISSING, label: "No data" }] }]
    : [];
  return { at: (row) => (column.isNull(row) ? MISSING : at(row)), keys: [...keys, ...missing] };
}

function scaleOfValues(column: Column, { scale, breaks, palette }: LayerStyle): Scale<string> {
  const { type } = column;
  if (type === "geometry" || type === "nested")
    throw badInput(`it holds ${type} values, which have no colour. Name a column of numbers, dates or text.`);
  if (scale !== undefined && breaks !== undefined) throw badInput("give scale or breaks, not both.");
  const isOrdered = ["number", "bigint", "date", "null"].includes(type);
  const kind = oneOf("scale", scale ?? (isOrdered || breaks ? "linear" : "category"), SCALES);
  if (kind === "category") return categories(column, palette);
  if (!isOrdered)
    throw badInput(
      `it holds ${type} values, but ${breaks ? "breaks need" : `a ${kind} scale needs`} numbers.`,
    );

  const values = numbersOf(column);
  if (breaks !== undefined)
    return classes(
      values,
      checkedBreaks(breaks),
      palette,
      type === "date" ? dateLabels : (all) => numberLabels(all, 15),
    );
  const sorted = values.filter(Number.isFinite).sort();
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (least === undefined || least === most) return categories(column, palette);
  const labels = type === "date" ? dateLabels : numberLabels;
  if (kind === "quantile") return classes(values, quantileBreaks(sorted), palette, labels);
  if (kind === "log" && least <= 0)
    throw badInput(`a log scale needs values above 0, but the least is ${least}. Use the quantile scale.`);

  // The pale middle of a diverging palette must mean zero.
  const reach = isDiverging(palette) && least < 0 && most > 0 ? Math.max(-least, most) : null;
  const [low, high] = reach === null ? [least, most] : [-reach, reach];
  const stretch = kind === "log" ? Math.log : (value: number) => value / 2;
  const positionOf = (value: number): number =>
    (stretch(Math.min(Math.max(value, low), high)) - stretch(low)) / (stretch(high) - stretch(low));
  const marked = type === "date" ? [low, (low + high) / 2, high] : roundValues(low, high, kind === "log");
  const ramp = rampOf(palette);
  const key: Key = {
    kind: "ramp",
    colours: classColours(palette, RAMP_STOPS),
    ticks: labels(marked).map((label, i) => ({ label, position: positionOf(marked[i]) })),
  };
  return { at: (row) => ramp(positionOf(values[row])), keys: [key] };
}

function roundValues(low: number, high: number, isLog: boolean): number[] {
  if (!isLog || high / low < 10) return ticks(low, high, 5);
  const powers = range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)) + 1);
  const round = powers
    .flatMap((power) => (high / low < 300 ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${power}`)))
    .filter((value) => value >= low && value <= high);
  return round.filter((_, i) => i % Math.ceil(round.length / 8) === 0);
}

function checkedBreaks(breaks: readonly number[]): readonly number[] {
  const ascends = (value: number, i: number): boolean =>
    Number.isFinite(value) && (i === 0 || value > breaks[i - 1]);
  if (Array.isArray(breaks) && breaks.length > 0 && breaks.length <= MOST_BREAKS && breaks.every(ascends))
    return breaks;
  throw badInput(`breaks must be 1 to ${MOST_BREAKS} ascending numbers, such as [10, 20, 50].`);
}

/** Where many values tie, there are fewer classes. The first is never empty. */
function quantileBreaks(sorted: Float64Array): number[] {
  const aboveLeast = sorted[bisectRight(sorted, sorted[0])];
  const quantiles = range(1, QUANTILES).map((i) => sorted[Math.floor((i * sorted.length) / QUANTILES)]);
  return [...new Set(quantiles.map((value) => (value > sorted[0] ? value : aboveLeast)))];
}

function classes(
  values: Float64Array,
  breaks: readonly number[],
  palette: Palette,
  labels: Labels,
): Scale<string> {
  const colours = classColours(palette, breaks.length + 1);
  const ends = labels(breaks);
  const entries = colours.map((colour, i) => ({
    colour,
    label:
      i === 0
        ? `Under ${ends[0]}`
        : i === ends.length
          ? `${ends[i - 1]} or more`
          : `${ends[i - 1]} to ${ends[i]}`,
  }));
  return {
    at: (row) => colours[bisectRight(breaks, values[row])],
    keys: [{ kind: "swatches", entries: entries.reverse() }],
  };
}

function categories(column: Column, palette: Palette): Scale<string> {
  const values = column.toArray();
  const present = new Map(values.filter((value) => value !== null).map((value) => [cellText(value), value]));
  const order = ([name, value]: [string, unknown]): string =>
    column.type === "mixed" ? name : (value as string);
  const names = [...present].sort((a, b) => (order(a) < order(b) ? -1 : 1)).map(([name]) => name);
  const colours = categoryColours(palette, names.length);
  const colourOf = new Map(names.map((name, i) => [name, colours[i % colours.length]]));
  const key: Key =
    names.length > colours.length
      ? { kind: "note", lines: [`${names.length.toLocaleString("en")} values, so`, "colours repeat"] }
      : { kind: "swatches", entries: [...colourOf].map(([label, colour]) => ({ label, colour })) };
  return { at: (row) => colourOf.get(cellText(values[row])) as string, keys: [key] };
}
