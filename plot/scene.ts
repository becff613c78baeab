import { type Crs, requireSameCrs } from "../core/crs/crs.js";
import { at, badInput } from "../core/errors.js";
import type { Box } from "../core/geometry/box.js";
import { checkOptions, finiteNumber, flag, isPlainObject, oneOf } from "../core/options.js";
import { transform } from "../core/spatial/transform.js";
import type { GeometryColumn } from "../core/table/geometry-column.js";
import { activeGeometry } from "../core/table/geometry-role.js";
import { type Table, tableOf } from "../core/table/table.js";
import { warn } from "../core/warnings.js";
import { moveBackdrop } from "./geometry/backdrop.js";
import { unwrap } from "./geometry/longitudes.js";
import { boxOf, mapPaths, type Mark, marksOf, type Path, requireDrawable } from "./geometry/marks.js";
import { projectorFor } from "./geometry/projection.js";
import {
  type AnyFrame,
  type Layer,
  optionalText,
  type PlotOptions,
  PROJECTIONS,
  STYLE_OPTIONS,
} from "./options.js";
import { type Paint, paintFor } from "./paint.js";
import { colourOption } from "./scales/palettes.js";

const SIDE_PIXELS = [200, 10_000] as const;

export interface SceneLayer {
  /** Projected, with y north, in the order to draw them. */
  readonly marks: readonly Mark[];
  readonly paint: Paint;
  readonly fit: boolean;
}

/** All that a map shows, checked and projected but not yet laid out. */
export interface Scene {
  readonly layers: readonly SceneLayer[];
  /** The part of the projected plane to show. */
  readonly box: Box;
  readonly title: string | undefined;
  readonly caption: string | undefined;
  readonly width: number;
  readonly height: number | undefined;
  readonly background: string;
}

export function sceneOf(given: readonly (AnyFrame | Layer)[], options: PlotOptions): Scene {
  if (given.length === 0) throw badInput("there are no layers. Give at least one frame.");
  const inLayer = <T>(i: number, work: () => T): T => (given.length > 1 ? at(`layer ${i}`, work) : work());
  const width = finiteNumber("width", options.width ?? 960, ...SIDE_PIXELS);
  const projection = oneOf("projection", options.projection ?? "auto", PROJECTIONS);
  const styles = given.map(
    (layer) => (isPlainObject(layer) && "frame" in layer ? layer : { frame: layer }) as Layer,
  );
  const tables = styles.map((style, i) => inLayer(i, () => tableOf(style.frame, "what is drawn")));
  requireDrawable(tables.reduce((rows, { length }) => rows + length, 0));
  const fits = styles.map(({ fit }, i) => inLayer(i, () => flag("fit", fit, true)));
  if (!fits.includes(true))
    throw badInput("every layer has fit: false, so there is nothing to frame the map on.");
  const first = fits.indexOf(true);
  const leader = inLayer(first, () => activeGeometry(tables[first]));
  const { crs } = leader;
  if (projection !== "auto" && !crs?.isGeographic) {
    throw badInput(
      `projection applies to longitude and latitude, but the CRS is ${crs ?? "unknown"}. Leave it out to draw the coordinates as they are.`,
    );
  }

  const unprojected = styles.map((style, i) =>
    inLayer(i, () => {
      checkOptions(style, ["frame", ...STYLE_OPTIONS]);
      const marks = marksIn(tables[i], leader, fits[i]);
      return { marks, paint: paintFor(tables[i], marks, style, width), fit: fits[i] };
    }),
  );
  const project = crs?.isGeographic ? projectorFor(projection, framedPaths(unprojected)) : null;
  const layers = unprojected.map((layer) => {
    const projected = project?.(layer.marks) ?? layer.marks;
    const marks = inDrawingOrder(projected, layer.paint);
    if (layer.fit) reportLost(layer.marks, projected, `lying outside the ${projection} projection`);
    reportLost(projected, marks, "having a null size");
    return { ...layer, marks };
  });
  return {
    layers,
    box: boxOf(framedPaths(layers)),
    title: optionalText("title", options.title),
    caption: optionalText("caption", options.caption),
    width,
    height: options.height === undefined ? undefined : finiteNumber("height", options.height, ...SIDE_PIXELS),
    background: colourOption("background", options.background ?? "white"),
  };
}

/** A table's geometry in the map's CRS, and in unwrapped degrees if that is longitude and latitude. */
function marksIn(table: Table, leader: GeometryColumn, fit: boolean): Mark[] {
  const { crs } = leader;
  const column = activeGeometry(table);
  const own = column.crs;
  if (own === null || crs === null) requireSameCrs(crs, own);
  if (own === null || crs === null || own.equals(crs)) return unwrapped(marksOf(column.vector), crs, column);
  if (fit) return marksIn(transform(table, crs, {}), leader, fit);
  const moved = moveBackdrop(unwrapped(marksOf(column.vector), own, column), own, crs, leader.bbox);
  return unwrapped(moved, crs, column);
}

function unwrapped(marks: Mark[], crs: Crs | null, { engine }: GeometryColumn): Mark[] {
  const degreesPerUnit = crs?.degreesPerUnit;
  if (!degreesPerUnit) return marks;
  return mapPaths(marks, (path, kind) => [unwrap(path, kind, degreesPerUnit, engine.spherical)]);
}

function reportLost(before: readonly Mark[], after: readonly Mark[], reason: string): void {
  const lost = before.length === after.length ? 0 : countRows(before) - countRows(after);
  if (lost > 0)
    warn("not-drawn", `${lost === 1 ? "1 row is" : `${lost} rows are`} not drawn, for ${reason}.`);
}

function framedPaths(layers: readonly SceneLayer[]): Path[] {
  return layers.flatMap(({ marks, fit }) => (fit ? marks.flatMap(({ paths }) => paths) : []));
}

/** Areas, then lines, then points from the largest down, so that nothing small is hidden. */
function inDrawingOrder(marks: readonly Mark[], { radius }: Paint): Mark[] {
  const of = (wanted: Mark["kind"]): Mark[] => marks.filter(({ kind }) => kind === wanted);
  const points = of("point").filter(({ row }) => radius(row) > 0);
  return [...of("area"), ...of("line"), ...points.sort((a, b) => radius(b.row) - radius(a.row))];
}

function countRows(marks: readonly Mark[]): number {
  return new Set(marks.map(({ row }) => row)).size;
}
