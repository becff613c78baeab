import { DEGREE, horizontalOf, LONGITUDE_LATITUDE, METRE, RADIANS_PER_DEGREE, tidy } from "../definition.js";
import type { Base, CrsAxis, Datum, Definition, Named, Projection, Unit } from "../definition.js";
import { methodOf, parametersOf, quantityOf } from "../methods.js";
import { parameterUnit } from "../units.js";
import {
  abbreviationOf,
  boundShift,
  HELMERT_METHOD,
  HELMERT_PARAMETERS,
  splitId,
  wgs84,
} from "./written-parts.js";

type Json = Record<string, unknown>;

/** A CRS in PROJ's JSON. */
export function writeProjjson(definition: Definition): Json {
  return { $schema: "https://proj.org/schemas/v0.5/projjson.schema.json", ...whole(definition) };
}

function named({ name, id }: Named, body: Json = {}): Json {
  const [authority, code] = id === undefined ? [] : splitId(id);
  return { name, ...body, ...(authority && { id: { authority, code } }) };
}

function coded(name: string, code: number | undefined, body?: Json): Json {
  return named({ name, id: code ? `EPSG:${code}` : undefined }, body);
}

function whole(definition: Definition): Json {
  const horizontal = single(horizontalOf(definition));
  const shift = boundShift(definition);
  const first = !shift
    ? horizontal
    : {
        type: "BoundCRS",
        source_crs: horizontal,
        target_crs: single(wgs84()),
        transformation: helmert(shift),
      };
  if (!definition.compound) return first;
  const { vertical } = definition.compound;
  const second = named(vertical, {
    datum: { type: "VerticalReferenceFrame", name: vertical.datum },
    coordinate_system: { subtype: "vertical", axis: [axis(vertical.axis, length(vertical.unit))] },
  });
  return {
    type: "CompoundCRS",
    ...named(definition, { components: [first, { type: "VerticalCRS", ...second }] }),
  };
}

function helmert(values: readonly number[]): Json {
  const units = [
    "metre",
    angle({ name: "arc-second", size: 1 / 3600 }),
    { type: "ScaleUnit", name: "parts per million", conversion_factor: 1e-6 },
  ];
  return {
    name: "To WGS 84",
    method: coded(...HELMERT_METHOD),
    parameters: HELMERT_PARAMETERS.map(([name, code], i) =>
      coded(name, code, { value: values[i], unit: units[Math.floor(i / 3)] }),
    ),
  };
}

function single(definition: Definition): Json {
  const { kind, base, unit, axes, projection } = definition;
  if (kind === "geographic")
    return { type: "GeographicCRS", ...geographic({ ...base, id: undefined, ...definition }, axes) };
  const coordinate_system = { subtype: "Cartesian", axis: axes.map((one) => axis(one, length(unit))) };
  if (projection) {
    const base_crs = geographic(base, LONGITUDE_LATITUDE.toReversed());
    return {
      type: "ProjectedCRS",
      ...named(definition, { base_crs, conversion: conversion(projection, unit), coordinate_system }),
    };
  }
  return kind === "local"
    ? {
        type: "EngineeringCRS",
        ...named(definition, { datum: { name: definition.name }, coordinate_system }),
      }
    : { type: "GeodeticCRS", ...named(definition, { datum: datumOf(base.datum), coordinate_system }) };
}

function geographic(base: Base, axes: readonly CrsAxis[]): Json {
  return named(base, {
    datum: datumOf(base.datum),
    coordinate_system: {
      subtype: "ellipsoidal",
      axis: axes.map((one, i) => axis(one, i < 2 ? angle(base.unit) : "metre")),
    },
  });
}

function datumOf({ name, ellipsoid, meridian }: Datum): Json {
  const { semiMajor, inverseFlattening } = ellipsoid;
  const figure =
    inverseFlattening === 0
      ? { radius: semiMajor }
      : { semi_major_axis: semiMajor, inverse_flattening: inverseFlattening };
  return {
    type: "GeodeticReferenceFrame",
    name,
    ellipsoid: { name: ellipsoid.name, ...figure },
    ...(meridian.longitude !== 0 && { prime_meridian: { ...meridian } }),
  };
}

function conversion(projection: Projection, unit: Unit): Json {
  const units = { angle: "degree", length: length(unit), scale: "unity" };
  return {
    name: projection.name,
    method: coded(projection.method, methodOf(projection)?.code),
    parameters: parametersOf(projection).map(({ name, code, value }) =>
      coded(name, code, {
        value: tidy(value / parameterUnit(name, { unit }).size),
        unit: units[quantityOf(name)],
      }),
    ),
  };
}

function axis(one: CrsAxis, unit: unknown): Json {
  const { name, direction, meridian } = one;
  return {
    name,
    abbreviation: abbreviationOf(one),
    direction,
    ...(meridian !== undefined && { meridian: { longitude: meridian } }),
    unit,
  };
}

function length({ name, size }: Unit): unknown {
  return size === METRE.size ? METRE.name : { type: "LinearUnit", name, conversion_factor: tidy(size) };
}

function angle({ name, size }: Unit): unknown {
  return size === DEGREE.size
    ? DEGREE.name
    : { type: "AngularUnit", name, conversion_factor: tidy(size * RADIANS_PER_DEGREE) };
}
