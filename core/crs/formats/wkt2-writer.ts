import { DEGREE, horizontalOf, METRE, RADIANS_PER_DEGREE } from "../definition.js";
import type { CrsAxis, Datum, Definition, Named, Projection, Unit } from "../definition.js";
import { methodOf, parametersOf, quantityOf } from "../methods.js";
import { parameterUnit } from "../units.js";
import { quoted, wktNode } from "./wkt-tree.js";
import {
  abbreviationOf,
  boundShift,
  HELMERT_METHOD,
  HELMERT_PARAMETERS,
  splitId,
  wgs84,
} from "./written-parts.js";

/** A CRS in WKT2 (2019), on one line. */
export function writeWkt2(definition: Definition): string {
  const first = horizontal(horizontalOf(definition));
  if (!definition.compound) return first;
  const { vertical } = definition.compound;
  const system = axes("vertical", [vertical.axis], () => length(vertical.unit));
  return named(
    "COMPOUNDCRS",
    definition,
    first,
    named("VERTCRS", vertical, wktNode("VDATUM", quoted(vertical.datum)), system),
  );
}

function named(keyword: string, { name, id }: Named, ...items: (string | number)[]): string {
  const parts =
    id === undefined ? [] : splitId(id).map((part) => (typeof part === "string" ? quoted(part) : part));
  return wktNode(keyword, quoted(name), ...items, id !== undefined && wktNode("ID", ...parts));
}

function coded(
  keyword: string,
  name: string,
  code: number | undefined,
  ...items: (string | number)[]
): string {
  return named(keyword, { name, id: code ? `EPSG:${code}` : undefined }, ...items);
}

function horizontal(definition: Definition): string {
  const shift = boundShift(definition);
  if (!shift) return single(definition);
  const parameters = HELMERT_PARAMETERS.map(([name, code], i) =>
    coded("PARAMETER", name, code, i === 6 ? 1 + shift[i] / 1e6 : shift[i]),
  );
  return wktNode(
    "BOUNDCRS",
    wktNode("SOURCECRS", single(definition)),
    wktNode("TARGETCRS", single(wgs84())),
    wktNode("ABRIDGEDTRANSFORMATION", quoted("To WGS 84"), coded("METHOD", ...HELMERT_METHOD), ...parameters),
  );
}

function single(definition: Definition): string {
  const { kind, base, unit, projection } = definition;
  if (kind === "geographic") {
    const system = axes("ellipsoidal", definition.axes, (i) => (i < 2 ? angle(unit) : length(METRE)));
    return named("GEOGCRS", definition, datum(base.datum), system);
  }
  const system = axes("Cartesian", definition.axes, () => length(unit));
  if (projection) {
    const geographic = named("BASEGEOGCRS", base, datum(base.datum), angle(base.unit));
    return named("PROJCRS", definition, geographic, conversion(projection, unit), system);
  }
  return kind === "local"
    ? named("ENGCRS", definition, wktNode("EDATUM", quoted(definition.name)), system)
    : named("GEODCRS", definition, datum(base.datum), system);
}

function datum({ name, ellipsoid, meridian }: Datum): string {
  const figure = wktNode(
    "ELLIPSOID",
    quoted(ellipsoid.name),
    ellipsoid.semiMajor,
    ellipsoid.inverseFlattening,
    length(METRE),
  );
  return `${wktNode("DATUM", quoted(name), figure)},${wktNode("PRIMEM", quoted(meridian.name), meridian.longitude, angle(DEGREE))}`;
}

function conversion(projection: Projection, unit: Unit): string {
  const units = {
    angle: angle(DEGREE),
    length: length(unit),
    scale: wktNode("SCALEUNIT", quoted("unity"), 1),
  };
  return wktNode(
    "CONVERSION",
    quoted(projection.name),
    coded("METHOD", projection.method, methodOf(projection)?.code),
    ...parametersOf(projection).map(({ name, code, value }) =>
      coded("PARAMETER", name, code, value / parameterUnit(name, { unit }).size, units[quantityOf(name)]),
    ),
  );
}

function axes(type: string, all: readonly CrsAxis[], unitAt: (position: number) => string): string {
  const written = all.map((axis, i) =>
    wktNode(
      "AXIS",
      quoted(`${axis.name.toLowerCase()} (${abbreviationOf(axis)})`),
      axis.direction,
      axis.meridian !== undefined && wktNode("MERIDIAN", axis.meridian, angle(DEGREE)),
      wktNode("ORDER", i + 1),
      unitAt(i),
    ),
  );
  return [wktNode("CS", type, all.length), ...written].join(",");
}

function length({ name, size }: Unit): string {
  return wktNode("LENGTHUNIT", quoted(name), size);
}

function angle({ name, size }: Unit): string {
  return wktNode("ANGLEUNIT", quoted(name), size * RADIANS_PER_DEGREE);
}
