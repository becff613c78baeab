import type { Geometry } from "geojson";
import { feature } from "topojson-client";
import { at, badInput, describeValue, GeoframeError, quote } from "../../core/errors.js";
import type { Features } from "../../core/frame/features.js";
import { MAX_NESTING } from "../../core/geometry/shape.js";
import { isPlainObject } from "../../core/options.js";
import { type FeaturePart, wholeFeatures } from "../features/feature-stream.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { DEFAULT_MAX_UNZIPPED_BYTES } from "../storage/compression.js";
import { decodeText } from "../text/decode.js";
import { parseJson } from "../text/json.js";

/** About what a position takes while it is a JavaScript array. */
const BYTES_A_POSITION = 100;
/** How many arrays deep each type holds its arc numbers, or for points its numbers. */
const ARC_DEPTHS = new Map<unknown, number>([
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);
const POINT_DEPTHS = new Map<unknown, number>([
  ["Point", 1],
  ["MultiPoint", 2],
]);

export async function read(input: Input, options: FormatOptions): Promise<Features> {
  const text = decodeText(await input.bytes(), options);
  return wholeFeatures(() => [topologyPart(parseJson(text), text, options)], options);
}

export async function layers(input: Input, options: FormatOptions): Promise<string[]> {
  return Object.keys(asTopology(parseJson(decodeText(await input.bytes(), options))).objects);
}

function asTopology(root: unknown): Record<string, unknown> & { objects: Record<string, unknown> } {
  if (isPlainObject(root) && root.type === "Topology" && isPlainObject(root.objects))
    return { ...root, objects: root.objects };
  throw badInput('TopoJSON must be an object with the type "Topology" and a member "objects".');
}

/** One object of a topology, parsed from `text`. */
export function topologyPart(parsed: unknown, text: string, options: FormatOptions): FeaturePart {
  const root = asTopology(parsed);
  const arcs = checkArcs(root);
  const layer = chooseLayer(Object.keys(root.objects), options);
  const object = root.objects[layer];
  const { type, geometries } = Object(object) as Record<string, unknown>;
  const members: unknown[] =
    type === "GeometryCollection" && Array.isArray(geometries) ? geometries : [object];
  const positions = members.reduce<number>(
    (sum, member, row) =>
      sum + at(`layer ${quote(layer)}, feature ${row}`, () => checkGeometry(member, arcs, 0)),
    0,
  );
  checkExpansion(positions, arcs, options);
  // Inside a collection, a member that is itself a collection stays one feature.
  const { features } = feature(root as never, { type: "GeometryCollection", geometries: members as never[] });
  const open = features.flatMap(({ geometry }, row) => (closeRings(geometry) > 0 ? [row] : []));
  if (open.length > 0) {
    options.warn(
      "unclosed-ring",
      `closed rings whose arcs did not meet, in ${open.length} features. The first is feature ${open[0]}.`,
    );
  }
  return { features, text, members: { crs: root.crs } };
}

/** Merging arcs can leave a ring open, as in us-atlas's states. Returns how many it closed. */
function closeRings(geometry: Geometry | null): number {
  if (geometry?.type === "GeometryCollection")
    return geometry.geometries.reduce((sum, part) => sum + closeRings(part), 0);
  const rings =
    geometry?.type === "Polygon"
      ? geometry.coordinates
      : geometry?.type === "MultiPolygon"
        ? geometry.coordinates.flat()
        : [];
  const open = rings.filter(
    (ring) => ring.length > 0 && [0, 1].some((axis) => ring[0][axis] !== ring[ring.length - 1][axis]),
  );
  for (const ring of open) ring.push(ring[0]);
  return open.length;
}

/** A small file can use a long arc any number of times. Real ones use each about twice. */
function checkExpansion(
  positions: number,
  arcs: readonly unknown[][],
  { maxUnzippedBytes }: FormatOptions,
): void {
  const stored = arcs.reduce((sum, arc) => sum + arc.length, 0);
  const limit = maxUnzippedBytes ?? DEFAULT_MAX_UNZIPPED_BYTES;
  if ((positions - 2 * stored) * BYTES_A_POSITION <= limit) return;
  throw new GeoframeError(
    "limit",
    `its ${stored} positions are repeated to make ${positions}, which would take over ${limit} bytes. To allow that, raise maxUnzippedBytes.`,
  );
}

/** topojson-client checks nothing: it would read null as 0, and an unknown type as no geometry. */
function checkArcs({ arcs = [], transform }: Record<string, unknown>): unknown[][] {
  if (!Array.isArray(arcs)) throw badInput(`"arcs" must be an array, not ${describeValue(arcs)}.`);
  const arc = arcs.findIndex((positions) => !isNested(positions, 2, Number.isFinite));
  if (arc >= 0) throw badInput(`arc ${arc} must be an array of positions, each an array of numbers.`);
  const { scale, translate } = Object(transform) as Record<string, unknown>;
  if (transform != null && !isNested([scale, translate], 2, Number.isFinite)) {
    throw badInput('"transform" must have a "scale" and a "translate", each of two numbers.');
  }
  return arcs;
}

/** Gives the number of positions that its arcs come to. */
function checkGeometry(geometry: unknown, allArcs: readonly unknown[][], nesting: number): number {
  const arcCount = allArcs.length;
  const { type, arcs, coordinates, geometries } = Object(geometry) as Record<string, unknown>;
  const [arcDepth, pointDepth] = [ARC_DEPTHS.get(type), POINT_DEPTHS.get(type)];
  if (arcDepth !== undefined) {
    const isArc = (arc: unknown): boolean =>
      Number.isInteger(arc) && Number(arc) >= -arcCount && Number(arc) < arcCount;
    if (!isNested(arcs, arcDepth, isArc))
      throw badInput(`its "arcs" do not make a ${type} from the file's ${arcCount} arcs.`);
    const used = (arcs as number[]).flat(arcDepth);
    return used.reduce((sum, arc) => sum + allArcs[arc < 0 ? ~arc : arc].length, 0);
  } else if (pointDepth !== undefined) {
    if (!isNested(coordinates, pointDepth, Number.isFinite))
      throw badInput(`its "coordinates" do not make a ${type}.`);
  } else if (type === "GeometryCollection") {
    if (!Array.isArray(geometries)) throw badInput('a GeometryCollection needs an array of "geometries".');
    if (nesting >= MAX_NESTING)
      throw new GeoframeError("limit", `collections nest more than ${MAX_NESTING} deep.`);
    return geometries.reduce<number>((sum, part) => sum + checkGeometry(part, allArcs, nesting + 1), 0);
  } else if (type !== null) {
    throw badInput(`${describeValue(type)} is not a TopoJSON geometry type.`);
  }
  return 0;
}

function isNested(value: unknown, depth: number, isLeaf: (value: unknown) => boolean): boolean {
  return depth === 0
    ? isLeaf(value)
    : Array.isArray(value) && value.every((item) => isNested(item, depth - 1, isLeaf));
}
