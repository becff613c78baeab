import { at, badInput, describeValue, quote } from "../core/errors.js";
import { finiteNumber, positiveNumber } from "../core/options.js";
import type { Column } from "../core/table/column.js";
import { columnOf, type Table, unknownColumn } from "../core/table/table.js";
import type { Mark } from "./geometry/marks.js";
import { type LayerStyle, optionalText } from "./options.js";
import { colourScale } from "./scales/colour.js";
import type { Legend, Scale } from "./scales/legend.js";
import { colourOption, parseColour } from "./scales/palettes.js";
import { sizeScale } from "./scales/size.js";

const PLAIN = { area: "#e4e8ec", line: "#3b6ea5", point: "#d1495b" };
const PLAIN_OUTLINE = "#8793a0";

/** A layer's style, checked and with its defaults filled in. Lengths are in pixels. */
export interface Paint {
  colour(mark: Mark): string;
  radius(row: number): number;
  outline(kind: Mark["kind"]): string;
  strokeWidth(kind: Mark["kind"]): number;
  /** Whether outlines are only white gaps. They go under the fill, or they would wipe out small islands. */
  readonly hasGaps: boolean;
  readonly opacity: number;
  readonly legends: readonly Legend[];
  readonly hover: ReadonlyMap<string, Column>;
}

export function paintFor(table: Table, marks: readonly Mark[], style: LayerStyle, mapWidth: number): Paint {
  const { size, legend } = style;
  const fill = optionalText("fill", style.fill);
  const colours = fill === undefined ? null : fillScale(table, fill, style);
  const isByColumn = fill !== undefined && table.columns.has(fill);
  const unused = (["scale", "breaks", "palette"] as const).find((option) => style[option] !== undefined);
  if (unused && !isByColumn) throw badInput(`${unused} has no effect unless fill names a column.`);

  const points = marks.filter(({ kind }) => kind === "point").length;
  if (size !== undefined && points === 0 && marks.length > 0)
    throw badInput("size applies to points, and there are none. Draw the centroids of these shapes instead.");
  const sizes =
    typeof size === "string"
      ? ofColumn("size", table, size, (column) => sizeScale(column, Math.min(40, mapWidth / 48)))
      : null;
  const radius =
    size === undefined || sizes ? clamp(120 / Math.sqrt(points), 1, 4.5) : positiveNumber("size", size);

  const stroke = style.stroke === undefined ? null : colourOption("stroke", style.stroke);
  const strokeWidth =
    style.strokeWidth === undefined ? null : finiteNumber("strokeWidth", style.strokeWidth, 0);
  // The more shapes there are, the less of the map their outlines may take.
  const hairline = clamp(10 / Math.sqrt(marks.length), 0.1, 0.5);
  const hasGaps = isByColumn && stroke === null && strokeWidth === null;
  const widths = {
    area: hasGaps ? 2 * hairline : hairline,
    line: 2.4 * hairline + 0.3,
    point: sizes || radius >= 2 ? 0.6 : 0,
  };

  const heading = legend === false ? undefined : optionalText("legend", legend);
  const legends = [
    ...(isByColumn && colours ? [{ heading: fill, keys: colours.keys }] : []),
    ...(sizes ? [{ heading: size as string, keys: sizes.keys }] : []),
  ];
  if (heading !== undefined && legends.length > 0) legends[0].heading = heading;
  return {
    colour: ({ row, kind }) =>
      kind === "line" && (fill === undefined || fill === "none") && !isByColumn
        ? (stroke ?? PLAIN.line)
        : (colours?.at(row) ?? PLAIN[kind]),
    radius: (row) => sizes?.at(row) ?? radius,
    outline: (kind) =>
      stroke ?? (isByColumn || (kind === "point" && fill !== "none") ? "#ffffff" : PLAIN_OUTLINE),
    strokeWidth: (kind) => strokeWidth ?? widths[kind],
    hasGaps,
    opacity: finiteNumber("opacity", style.opacity ?? (sizes ? 0.8 : 1), 0, 1),
    legends: legend === false ? [] : legends,
    hover: hoverColumns(table, style.hover),
  };
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

function ofColumn<T>(option: string, table: Table, name: string, make: (column: Column) => T): T {
  const column = at(option, () => columnOf(table, name));
  return at(`${option} ${quote(name)}`, () => make(column));
}

function fillScale(table: Table, fill: string, style: LayerStyle): Scale<string> {
  if (table.columns.has(fill)) return ofColumn("fill", table, fill, (column) => colourScale(column, style));
  const colour = parseColour(fill);
  if (colour === null) throw unknownColumn(fill, table.columns.keys());
  return { at: () => colour, keys: [] };
}

function hoverColumns(table: Table, names: readonly string[] | undefined): Map<string, Column> {
  if (names === undefined) return new Map([...table.columns].filter(([, { type }]) => type !== "geometry"));
  if (!Array.isArray(names)) throw badInput(`hover must be an array of names, not ${describeValue(names)}.`);
  return new Map(names.map((name) => [name, at("hover", () => columnOf(table, name))]));
}
