import { badInput, unsupported } from "../../errors.js";
import {
  compoundOf,
  DEGREE,
  GEOCENTRIC_AXES,
  GREENWICH,
  LONGITUDE_LATITUDE,
  METRE,
  NO_BASE,
  planeAxes,
  tidy,
} from "../definition.js";
import type { Base, CrsAxis, Datum, Definition, Named, Unit, Vertical } from "../definition.js";
import { namedProjection, quantityOf } from "../methods.js";
import { angleUnit, lengthUnit, parameterUnit } from "../units.js";
import { axisOf, bound, datumName, ellipsoidOf, helmertShift, requireAxes } from "./parts.js";
import { readProjString } from "./proj-reader.js";
import { wkt1Projection } from "./wkt1-projection.js";
import { childOf, childrenOf, nameOf, numberAt, parseWktNodes, requiredChild } from "./wkt-tree.js";
import type { WktNode } from "./wkt-tree.js";

const UNITS = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];
const VERTICALS = ["VERTCRS", "VERTICALCRS", "VERT_CS", "VERTCS"];

/** Reads WKT1, in GDAL's dialect or ESRI's, and WKT2. */
export function readCrsWkt(text: string): Definition {
  const [first, second, ...others] = parseWktNodes(text);
  if (!second) return definitionOf(first);
  if (others.length > 0 || !VERTICALS.includes(second.keyword))
    throw badInput("the WKT holds more than one CRS.");
  return compoundOf(
    { name: `${nameOf(first)} + ${nameOf(second)}` },
    definitionOf(first),
    verticalOf(second),
  );
}

function definitionOf(node: WktNode): Definition {
  switch (node.keyword) {
    case "GEOGCS":
    case "GEOCCS":
    case "GEOGCRS":
    case "GEODCRS":
    case "GEOGRAPHICCRS":
    case "GEODETICCRS":
      return geodetic(node);
    case "PROJCS":
    case "PROJCRS":
    case "PROJECTEDCRS":
      return projected(node);
    case "LOCAL_CS":
    case "ENGCRS":
    case "ENGINEERINGCRS":
      return { ...named(node), kind: "local", base: NO_BASE, unit: length(node), axes: axes(node) };
    case "COMPD_CS":
    case "COMPOUNDCRS":
      return compoundOf(named(node), definitionOf(partOf(node, 0)), verticalPart(partOf(node, 1)));
    case "BOUNDCRS": {
      const [source, target] = ["SOURCECRS", "TARGETCRS"].map((keyword) =>
        partOf(requiredChild(node, keyword), 0),
      );
      const step = requiredChild(node, "ABRIDGEDTRANSFORMATION");
      const values = childrenOf(step, "PARAMETER").map(({ values }) => values[1]);
      return bound(definitionOf(source), definitionOf(target), nameOf(requiredChild(step, "METHOD")), values);
    }
    default:
      throw badInput(`${node.keyword} is not a CRS with x and y, such as GEOGCRS or PROJCRS.`);
  }
}

function partOf(node: WktNode, position: number): WktNode {
  if (position >= node.children.length) throw badInput(`${node.keyword} lacks a CRS.`);
  return node.children[position];
}

function named(node: WktNode): Named {
  const id = childOf(node, "ID", "AUTHORITY");
  return { name: nameOf(node), id: id && `${nameOf(id).toUpperCase()}:${id.values[1]}` };
}

/** The unit of a node, or else that of its first axis. */
function unitNode(node: WktNode): WktNode | undefined {
  const axis = childOf(node, "AXIS");
  return childOf(node, ...UNITS) ?? (axis && childOf(axis, ...UNITS));
}

function length(node: WktNode): Unit {
  const unit = unitNode(node);
  return unit ? lengthUnit(nameOf(unit), numberAt(unit, 1)) : METRE;
}

function angle(node: WktNode, otherwise = DEGREE): Unit {
  const unit = unitNode(node);
  return unit ? angleUnit(nameOf(unit), numberAt(unit, 1)) : otherwise;
}

function axis(node: WktNode): CrsAxis {
  const meridian = childOf(node, "MERIDIAN");
  return axisOf(nameOf(node), String(node.values[1]), meridian && numberAt(meridian, 0));
}

function axes(node: WktNode, otherwise: readonly CrsAxis[] = planeAxes("en")): readonly CrsAxis[] {
  const given = childrenOf(node, "AXIS").map(axis);
  return given.length === 0 ? otherwise : requireAxes(given);
}

function geodetic(node: WktNode): Definition {
  const system = childOf(node, "CS");
  if (childOf(node, "DERIVINGCONVERSION")) throw unsupported("a CRS with a rotated pole cannot be used.");
  if (node.keyword === "GEOCCS" || (system && /cartesian/i.test(nameOf(system)))) {
    const base = baseOf(node, DEGREE);
    return { ...named(node), kind: "geocentric", base, unit: length(node), axes: GEOCENTRIC_AXES };
  }
  const base = baseOf(node, angle(node));
  return { ...named(node), kind: "geographic", base, unit: base.unit, axes: axes(node, LONGITUDE_LATITUDE) };
}

function baseOf(node: WktNode, unit: Unit): Base {
  const datum = requiredChild(node, "DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
  const figure = requiredChild(datum, "ELLIPSOID", "SPHEROID");
  const shift = childOf(datum, "TOWGS84");
  return {
    ...named(node),
    unit,
    datum: {
      name: datumName(nameOf(datum)),
      id: named(datum).id,
      ellipsoid: ellipsoidOf(nameOf(figure), numberAt(figure, 1) * length(figure).size, numberAt(figure, 2)),
      meridian: meridianOf(node, unit),
      shifts: shift ? [helmertShift(shift.values)] : [],
    },
  };
}

function meridianOf(node: WktNode, unit: Unit): Datum["meridian"] {
  const meridian = childOf(node, "PRIMEM", "PRIMEMERIDIAN");
  if (!meridian) return GREENWICH;
  const value = numberAt(meridian, 1);
  // In WKT1, GDAL and ESRI write degrees whatever the CRS's unit. Others follow the standard for Paris.
  const inDegrees = node.keyword.endsWith("CS") && Math.abs(value - 2.5969213) > 1e-6;
  return { name: nameOf(meridian), longitude: tidy(value * angle(meridian, inDegrees ? DEGREE : unit).size) };
}

function projected(node: WktNode): Definition {
  const baseNode = requiredChild(node, "GEOGCS", "BASEGEOGCRS", "BASEGEODCRS");
  const meridian = childOf(baseNode, "PRIMEM");
  const base = baseOf(baseNode, angle(baseNode, meridian && angle(meridian)));
  const unit = length(node);
  const conversion = node.keyword === "PROJCS" ? node : requiredChild(node, "CONVERSION");
  const method = nameOf(requiredChild(conversion, "METHOD", "PROJECTION"));
  const values = childrenOf(conversion, "PARAMETER").map((parameter) => {
    const name = nameOf(parameter);
    const implied = parameterUnit(name, { unit }, base.unit);
    const own =
      quantityOf(name) === "angle" ? angle(parameter, implied) : unitNode(parameter) && length(parameter);
    return [name, numberAt(parameter, 1) * (own ?? implied).size] as const;
  });
  const common = { ...named(node), kind: "projected", base, unit } as const;
  if (conversion !== node)
    return { ...common, projection: namedProjection(nameOf(conversion), method, values), axes: axes(node) };

  // GDAL keeps what WKT1 cannot say, such as Web Mercator's sphere, in a PROJ string.
  const extension = childrenOf(node, "EXTENSION").find((child) => nameOf(child) === "PROJ4");
  const read = wkt1Projection(method, values, axes(node, []), common);
  if (!extension || !/\+(nadgrids=@null|sweep=x|R_A)/.test(String(extension.values[1])))
    return { ...common, ...read };
  const { projection, base: implied } = readProjString(String(extension.values[1]));
  return { ...common, ...read, projection, base: base.datum.ellipsoid.inverseFlattening ? base : implied };
}

/** Heights may be bound to a geoid model, which has no part in a transform that keeps Z. */
function verticalPart(node: WktNode): Vertical {
  return verticalOf(node.keyword === "BOUNDCRS" ? partOf(requiredChild(node, "SOURCECRS"), 0) : node);
}

function verticalOf(node: WktNode): Vertical {
  const given = childOf(node, "AXIS");
  const isDepth = childrenOf(node, "PARAMETER").some(
    ({ values }) => values[0] === "Direction" && values[1] === -1,
  );
  return {
    ...named(node),
    datum: datumName(
      nameOf(requiredChild(node, "VDATUM", "VERT_DATUM", "VERTICALDATUM", "VRF", "ENSEMBLE", "DATUM")),
    ),
    unit: length(node),
    axis: given ? axis(given) : isDepth ? axisOf("Depth", "down") : axisOf("Gravity-related height", "up"),
  };
}
