import { badInput } from "../../core/errors.js";
import { ordinateFault } from "../../core/geometry/assemble.js";
import { lineShape } from "../../core/geometry/parts.js";
import { type Dimensions, dimensionsWith, type PolygonShape, type Shape } from "../../core/geometry/shape.js";
import { isClosedRun, joinRuns, pointsOf } from "../../core/geometry/vertices.js";
import type { FormatOptions } from "../options.js";
import { damaged } from "./parts.js";
import { polygonsOf } from "./rings.js";
import {
  LEAST_MEASURE,
  MULTIPATCH,
  MULTIPOINT,
  POINT,
  POLYGON,
  POLYLINE,
  WITH_M,
  WITH_Z,
} from "./shp-layout.js";

type Warn = FormatOptions["warn"];

/** From the start of a record's content, after its type and box. */
const COUNTS_AT = 36;
const RANGE_BYTES = 16;
/** The kinds of a multipatch's parts. */
const [STRIP, FAN, OUTER_RING, INNER_RING, FIRST_RING, RING] = [0, 1, 2, 3, 4, 5];

export function isShapeType(type: number): boolean {
  return (
    type === MULTIPATCH || (type < WITH_M + 10 && [POINT, POLYLINE, POLYGON, MULTIPOINT].includes(type % 10))
  );
}

/** Reads the content of a record that is not null. A shape with no vertex is null too. */
export function readShape(view: DataView, start: number, end: number, warn: Warn): Shape | null {
  const type = view.getInt32(start, true);
  const kind = type === MULTIPATCH ? type : type % 10;
  const need = (to: number): void => {
    if (to > end) throw damaged(`its shape needs ${to - start} bytes, but it has ${end - start}`);
  };
  const countAt = (at: number): number => (need(at + 4), view.getUint32(at, true));
  const hasParts = kind !== POINT && kind !== MULTIPOINT;
  const partCount = hasParts ? countAt(start + COUNTS_AT) : 0;
  const count = kind === POINT ? 1 : countAt(start + COUNTS_AT + (hasParts ? 4 : 0));
  const partsAt = start + COUNTS_AT + (hasParts ? 8 : 4);
  const xyAt = kind === POINT ? start + 4 : partsAt + partCount * (kind === MULTIPATCH ? 8 : 4);
  const range = kind === POINT ? 0 : RANGE_BYTES;
  const z = type === MULTIPATCH || (type > WITH_Z && type < WITH_M);
  const zAt = xyAt + 16 * count + range;
  const mAt = z ? zAt + 8 * count + range : zAt;
  need(count === 0 ? xyAt : mAt - range);
  if (count === 0) return null;
  const m = type > WITH_Z && mAt + 8 * count <= end && hasMeasure(view, mAt, count);
  const dimensions = dimensionsWith(z, m);
  const stride = dimensions.length;
  const all = new Float64Array(count * stride);
  copyPlane(view, xyAt, all, stride);
  if (z) copyAxis(view, zAt, all, 2, stride);
  if (m) copyAxis(view, mAt, all, stride - 1, stride, LEAST_MEASURE);
  if (kind === POINT) return { type: "Point", dimensions, coordinates: all };
  if (kind === MULTIPOINT) return { type: "MultiPoint", dimensions, parts: pointsOf(all, dimensions) };

  const runs = splitParts(view, partsAt, partCount, all, stride);
  if (kind === MULTIPATCH) {
    const kinds = runs.map((_, part) => view.getInt32(partsAt + 4 * (partCount + part), true));
    return { type: "MultiPolygon", dimensions, parts: patches(runs, kinds, dimensions, warn) };
  }
  const filled = runs
    .filter((run) => run.length > 0)
    .map((run) => completed(run, stride, kind === POLYGON, warn));
  if (kind === POLYGON) {
    const parts = polygonsOf(filled, dimensions);
    return parts.length === 1 ? parts[0] : { type: "MultiPolygon", dimensions, parts };
  }
  const parts = filled.map((run) => lineShape(run, dimensions));
  return parts.length === 1 ? parts[0] : { type: "MultiLineString", dimensions, parts };
}

function hasMeasure(view: DataView, at: number, count: number): boolean {
  for (let i = 0; i < count; i++) if (view.getFloat64(at + 8 * i, true) >= LEAST_MEASURE) return true;
  return false;
}

function copyPlane(view: DataView, at: number, target: Float64Array, stride: number): void {
  for (let i = 0; i < target.length; i += stride, at += 16) {
    const x = (target[i] = view.getFloat64(at, true));
    const y = (target[i + 1] = view.getFloat64(at + 8, true));
    const fault = Number.isFinite(x + y) ? null : (ordinateFault(x, 0) ?? ordinateFault(y, 1));
    if (fault !== null) throw badInput(fault);
  }
}

function copyAxis(
  view: DataView,
  at: number,
  target: Float64Array,
  axis: number,
  stride: number,
  least = -Infinity,
): void {
  for (let i = axis; i < target.length; i += stride, at += 8) {
    const value = view.getFloat64(at, true);
    target[i] = value < least ? NaN : value;
    const fault = Number.isFinite(value) ? null : ordinateFault(target[i], axis);
    if (fault !== null) throw badInput(fault);
  }
}

function splitParts(
  view: DataView,
  at: number,
  count: number,
  all: Float64Array,
  stride: number,
): Float64Array[] {
  if (count === 0 || view.getUint32(at, true) !== 0) throw damaged("its first vertex is in no part");
  return Array.from({ length: count }, (_, part) => {
    const from = stride * view.getUint32(at + 4 * part, true);
    const to = part + 1 < count ? stride * view.getUint32(at + 4 * part + 4, true) : all.length;
    if (from > to) throw damaged(`its part ${part} ends before it starts`);
    return count === 1 ? all : all.subarray(from, to);
  });
}

/** Real files have open rings and slivers, which no engine would take as they are. */
function completed(run: Float64Array, stride: number, isRing: boolean, warn: Warn): Float64Array {
  let whole = run;
  while (whole.length < stride * (isRing ? 4 : 2) || (isRing && !isClosedRun(whole, stride)))
    whole = joinRuns([whole, run.subarray(0, stride)]);
  if (whole !== run)
    warn(
      "repaired-geometry",
      "some rings or lines are open or too short, so their first vertex was repeated.",
    );
  return whole;
}

function patches(runs: Float64Array[], kinds: number[], dimensions: Dimensions, warn: Warn): PolygonShape[] {
  const stride = dimensions.length;
  const polygons: Float64Array[][] = [];
  let takesHoles = false;
  runs.forEach((run, part) => {
    const kind = kinds[part];
    if (kind < STRIP || kind > RING) throw damaged(`its part ${part} is of the unknown kind ${kind}`);
    if (run.length === 0) return;
    if (kind === STRIP || kind === FAN) {
      const vertex = (i: number): Float64Array => run.subarray(i * stride, (i + 1) * stride);
      for (let i = 0; i + 2 < run.length / stride; i++) {
        const first = kind === FAN ? 0 : i;
        polygons.push([joinRuns([first, i + 1, i + 2, first].map(vertex))]);
      }
    } else if (takesHoles && (kind === INNER_RING || kind === RING)) {
      return void polygons[polygons.length - 1].push(completed(run, stride, true, warn));
    } else {
      polygons.push([completed(run, stride, true, warn)]);
    }
    takesHoles = kind === OUTER_RING || kind === FIRST_RING;
  });
  return polygons.map((rings) => ({ type: "Polygon", dimensions, rings }));
}
