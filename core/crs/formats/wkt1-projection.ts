import { plainName, planeAxes, UNKNOWN } from "../definition.js";
import type { CrsAxis, Definition } from "../definition.js";
import { keyOf, methodNamed, namedProjection } from "../methods.js";

type Values = readonly (readonly [name: string, value: number])[];

/** WKT1 has one name for several methods, and leaves the parameters, the axes or the CRS's name to tell. */
export function wkt1Projection(
  methodName: string,
  given: Values,
  givenAxes: readonly CrsAxis[],
  { name, base }: Pick<Definition, "name" | "base">,
): Pick<Definition, "projection" | "axes"> {
  const values = new Map(given.map((entry) => [keyOf(entry[0]) ?? plainName(entry[0]), entry]));
  const get = (key: string): number | undefined => values.get(key)?.[1];
  const take = (key: string): number | undefined => {
    const value = get(key);
    values.delete(key);
    return value;
  };
  const move = (from: string, to: string): void => {
    const value = take(from);
    if (value !== undefined) values.set(keyOf(to) as string, [to, value]);
  };
  let method = methodNamed(methodName)?.name ?? methodName;
  let initials = "en";

  switch (method) {
    case "Lambert Conic Conformal (2SP)":
      if (get("lat_2") === undefined && (get("lat_1") ?? get("lat_0")) === (get("lat_0") ?? get("lat_1"))) {
        method = "Lambert Conic Conformal (1SP)";
        move("lat_1", "latitude_of_origin");
      } else if (get("lat_2") === undefined) values.set("lat_2", ["standard_parallel_2", get("lat_1") ?? 0]);
      break;
    case "Lambert Conic Conformal (1SP)":
      if (get("lat_1") === get("lat_0")) take("lat_1");
      break;
    case "Mercator (variant A)":
      if (/pseudo.mercator|web.mercator/i.test(name) && base.datum.ellipsoid.inverseFlattening !== 0)
        method = "Popular Visualisation Pseudo Mercator";
      else if (get("lat_1")) method = "Mercator (variant B)";
      break;
    case "Polar Stereographic (variant A)":
      if (Math.abs(get("lat_0") ?? 90) === 90 && values.has("k")) break;
      method = "Polar Stereographic (variant B)";
      move("lat_0", "standard_parallel_1");
      break;
    case "Hotine Oblique Mercator (variant A)":
    case "Hotine Oblique Mercator (variant B)":
      move("xyplanerotation", "rectified_grid_angle");
      break;
    case "Lambert Cylindrical Equal Area":
      if (plainName(methodName) === "behrmann") values.set("lat_1", ["standard_parallel_1", 30]);
      break;
    case "Bonne":
      move("lat_1", "latitude_of_origin");
      break;
    case "Geostationary Satellite (Sweep Y)":
      move("h_0", "satellite_height");
      break;
    case "Transverse Mercator (South Orientated)":
      initials = "ws";
      break;
    case "Krovak": {
      const [flip, turn] = [take("xscale"), take("xyplanerotation"), take("yscale")];
      if (flip === undefined ? givenAxes[0]?.direction === "east" : flip === -1 && turn === 90)
        method = "Krovak (North Orientated)";
      else initials = "sw";
    }
  }
  return {
    projection: namedProjection(UNKNOWN, method, [...values.values()]),
    axes: givenAxes.length > 0 ? givenAxes : planeAxes(initials),
  };
}
