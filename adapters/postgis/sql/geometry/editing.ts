import { call, integer, keyword, number, sql } from "../fragment.js";
import type { Sql } from "../fragment.js";
import { simple } from "./operands.js";
import type { SpatialCall, SpatialOperation } from "./operands.js";

type Origin = "centre" | "center" | "centroid" | readonly [number, number];

const [ZERO, ONE] = [integer(0), integer(1)];

function originOf({ g, constant }: SpatialCall, position: number): Sql[] {
  const origin = constant<{ origin?: Origin }>(position)?.origin ?? "centre";
  if (typeof origin !== "string") return origin.map(number);
  if (origin === "centroid") return [sql`ST_X(ST_Centroid(${g}))`, sql`ST_Y(ST_Centroid(${g}))`];
  return [sql`(ST_XMin(${g}) + ST_XMax(${g})) / 2`, sql`(ST_YMin(${g}) + ST_YMax(${g})) / 2`];
}

/** Applies `[a, b, d, e]` about the origin that the options at a position give. An empty geometry has none. */
function aboutOrigin(optionsAt: number, matrixOf: (given: SpatialCall) => Sql[]): SpatialOperation {
  return {
    write(given) {
      const { g } = given;
      const [x, y] = originOf(given, optionsAt);
      const moved = call("ST_Affine", sql`ST_Translate(${g}, -${x}, -${y})`, ...matrixOf(given), x, y);
      return sql`CASE WHEN ST_IsEmpty(${g}) THEN ${g} ELSE ${moved} END`;
    },
  };
}

/** The first for a geometry that has the ordinate, and the second for one that does not. */
const ifZ = (g: Sql, yes: Sql, no: Sql): Sql =>
  sql`CASE WHEN ST_Zmflag(${g}) >= 2 THEN ${yes} ELSE ${no} END`;
const ifM = (g: Sql, yes: Sql, no: Sql): Sql =>
  sql`CASE WHEN ST_Zmflag(${g}) % 2 = 1 THEN ${yes} ELSE ${no} END`;

/** Changes to the vertices of one geometry. */
export const EDITING: Record<string, SpatialOperation> = {
  makeValid: { ...simple("ST_MakeValid"), givesValid: true },
  setPrecision: {
    needsValid: true,
    givesValid: true,
    write: ({ g, amount }) => call("ST_ReducePrecision", g, amount(0)),
  },
  normalise: simple("ST_Normalize"),
  reverse: simple("ST_Reverse"),
  swapXY: simple("ST_FlipCoordinates"),
  orient: {
    write({ g, constant }) {
      const way = constant<{ clockwise?: boolean }>(0)?.clockwise ? "CW" : "CCW";
      // PostGIS would turn lines round as well.
      return sql`CASE WHEN ST_Dimension(${g}) = 2 THEN ${call(`ST_ForcePolygon${way}`, g)} ELSE ${g} END`;
    },
  },
  removeRepeatedPoints: {
    write: ({ g, amount }) =>
      sql`CASE WHEN ST_Dimension(${g}) = 0 THEN ${g} ELSE ST_RemoveRepeatedPoints(${g}, ${amount(0, ZERO)}) END`,
  },
  linearise: {
    write({ g, amount }) {
      const none = keyword("NULL");
      const tolerance = amount(0, none);
      return tolerance === none ? call("ST_CurveToLine", g) : call("ST_CurveToLine", g, tolerance, ONE, ONE);
    },
  },
  addZ: {
    write: ({ g, amount }) =>
      ifM(g, call("ST_Force4D", g, amount(0, ZERO)), call("ST_Force3DZ", g, amount(0, ZERO))),
  },
  addM: {
    write: ({ g, amount }) =>
      ifZ(g, call("ST_Force4D", g, ZERO, amount(0, ZERO)), call("ST_Force3DM", g, amount(0, ZERO))),
  },
  dropZ: { write: ({ g }) => ifM(g, call("ST_Force3DM", g), call("ST_Force2D", g)) },
  dropM: { write: ({ g }) => ifZ(g, call("ST_Force3DZ", g), call("ST_Force2D", g)) },
  force2D: simple("ST_Force2D"),
  affine: {
    write: ({ g, constant }) => call("ST_Affine", g, ...Array.from(constant<number[]>(0) ?? [], number)),
  },
  translate: { write: ({ g, amount }) => call("ST_Translate", g, amount(0), amount(1), amount(2, ZERO)) },
  rotate: aboutOrigin(1, ({ amount }) => {
    const [cosine, sine] = [call("cosd", amount(0)), call("sind", amount(0))];
    return [cosine, sql`-${sine}`, sine, cosine];
  }),
  scale: aboutOrigin(2, ({ amount }) => [amount(0), ZERO, ZERO, amount(1, amount(0))]),
  skew: aboutOrigin(2, ({ amount }) => [ONE, call("tand", amount(0)), call("tand", amount(1, ZERO)), ONE]),
};
