import { feature } from "topojson-client";
import { badInput, describeValue, GeoframeError, located, quote } from "../../core/errors.js";
import type { Features } from "../../core/frame/features.js";
import { geoJSONFeatures } from "../../core/frame/from-geojson.js";
import { MAX_NESTING } from "../../core/geometry/shape.js";
import { isPlainObject } from "../../core/options.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { decodeText } from "../text/decode.js";
import { parseJson } from "../text/json.js";
import { restoreProperties } from "../text/properties.js";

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
  return topologyFeatures(parseJson(text), text, options);
}

/** One object of a topology, parsed from `text`. */
export function topologyFeatures(root: unknown, text: string, options: FormatOptions): Features {
  if (!isPlainObject(root) || root.type !== "Topology" || !isPlainObject(root.objects)) {
    throw badInput('TopoJSON must be an object with the type "Topology" and a member "objects".');
  }
  const arcCount = checkArcs(root);
  const layer = chooseLayer(Object.keys(root.objects), options);
  const object = root.objects[layer];
  const { type, geometries } = Object(object) as Record<string, unknown>;
  const members: unknown[] =
    type === "GeometryCollection" && Array.isArray(geometries) ? geometries : [object];
  const features = members.map((member, row) => {
    try {
      checkGeometry(member, arcCount, 0);
      // Inside a collection, a member that is itself a collection stays one feature.
      return feature(root as never, { type: "GeometryCollection", geometries: [member as never] })
        .features[0];
    } catch (error) {
      throw located(`layer ${quote(layer)}, feature ${row}`, error);
    }
  });
  const collection = { type: "FeatureCollection", features, crs: root.crs };
  return restoreProperties(geoJSONFeatures(collection, options), text, options);
}

/** topojson-client checks nothing: it would read null as 0, and an unknown type as no geometry. */
function checkArcs({ arcs = [], transform }: Record<string, unknown>): number {
  if (!Array.isArray(arcs)) throw badInput(`"arcs" must be an array, not ${describeValue(arcs)}.`);
  const arc = arcs.findIndex((positions) => !isNested(positions, 2, Number.isFinite));
  if (arc >= 0) throw badInput(`arc ${arc} must be an array of positions, each an array of numbers.`);
  const { scale, translate } = Object(transform) as Record<string, unknown>;
  if (transform != null && !isNested([scale, translate], 2, Number.isFinite)) {
    throw badInput('"transform" must have a "scale" and a "translate", each of two numbers.');
  }
  return arcs.length;
}

function checkGeometry(geometry: unknown, arcCount: number, nesting: number): void {
  const { type, arcs, coordinates, geometries } = Object(geometry) as Record<string, unknown>;
  const [arcDepth, pointDepth] = [ARC_DEPTHS.get(type), POINT_DEPTHS.get(type)];
  if (arcDepth !== undefined) {
    const isArc = (arc: unknown): boolean =>
      Number.isInteger(arc) && Number(arc) >= -arcCount && Number(arc) < arcCount;
    if (!isNested(arcs, arcDepth, isArc))
      throw badInput(`its "arcs" do not make a ${type} from the file's ${arcCount} arcs.`);
  } else if (pointDepth !== undefined) {
    if (!isNested(coordinates, pointDepth, Number.isFinite))
      throw badInput(`its "coordinates" do not make a ${type}.`);
  } else if (type === "GeometryCollection") {
    if (!Array.isArray(geometries)) throw badInput('a GeometryCollection needs an array of "geometries".');
    if (nesting >= MAX_NESTING)
      throw new GeoframeError("limit", `collections nest more than ${MAX_NESTING} deep.`);
    for (const part of geometries) checkGeometry(part, arcCount, nesting + 1);
  } else if (type !== null) {
    throw badInput(`${describeValue(type)} is not a TopoJSON geometry type.`);
  }
}

function isNested(value: unknown, depth: number, isLeaf: (value: unknown) => boolean): boolean {
  return depth === 0
    ? isLeaf(value)
    : Array.isArray(value) && value.every((item) => isNested(item, depth - 1, isLeaf));
}
