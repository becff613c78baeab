import { planarArea } from "../../core/geometry/measures.js";
import { membersOf } from "../../core/geometry/parts.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isClose, staysNear, TOLERANCE } from "../reference/compare.js";
import { figureOf, gap, holds, samePlace, verticesOf } from "../reference/figure.js";
import type { Vertex } from "../reference/figure.js";
import { isPolygonal } from "./enclosures.js";
import { SQUARE } from "./measures.js";
import type { MemberCheck } from "./member-check.js";
import { ELL, usesInputVertices } from "./shapes.js";

const KITE = "MULTIPOINT ((0 0), (3 -1), (6 0), (3 1))";
const BENT = "POLYGON ((0 0, 2 0, 2.1 1, 2 2, 0 2, 0 0)), POLYGON ((2 0, 4 0, 4 2, 2 2, 2.1 1, 2 0))";
const STRAIGHT = `${SQUARE}, POLYGON ((2 0, 4 0, 4 2, 2 2, 2 0))`;

const collection = (parts: string): string => `GEOMETRYCOLLECTION (${parts})`;

const sitesOf = (shape: Shape): Vertex[] =>
  verticesOf(shape).filter((vertex, i, all) => all.findIndex((other) => samePlace(other, vertex)) === i);

const isTriangles = (result: Shape): boolean => figureOf(result).areas.every((edges) => edges.length === 3);

/** Whether no site is inside the circle through a triangle's corners. */
function hasEmptyCircle(triangle: Shape, sites: readonly Vertex[]): boolean {
  const corners = verticesOf(triangle).slice(0, 3);
  const cross = (a: Vertex, b: Vertex): number => a[0] * b[1] - a[1] * b[0];
  return sites.every(([x, y]) => {
    const [a, b, c] = corners.map((corner): Vertex => [corner[0] - x, corner[1] - y]);
    const turns = [cross(b, c), cross(c, a), cross(a, b)];
    const inCircle = [a, b, c].reduce((sum, [dx, dy], i) => sum + (dx * dx + dy * dy) * turns[i], 0);
    return inCircle * Math.sign(turns[0] + turns[1] + turns[2]) <= TOLERANCE;
  });
}

/** Each polygon's own area, since collections that cover the same points may divide them differently. */
const areasOf = (result: Shape): number[] => membersOf(result).map(planarArea);

export const TILINGS = {
  voronoi: {
    known: [
      ["MULTIPOINT ((0 0), (2 0))", true, { xmin: -9, ymin: -9, xmax: 9, ymax: 9 }, "LINESTRING (1 -9, 1 9)"],
    ],
    args: [[false, null]],
    takes: ([shape]) => sitesOf(shape).length > 1,
    laws: {
      "has a cell for each site, in order, of the points nearest to it": (
        result: Shape,
        [shape],
        edges: boolean,
      ) => {
        const [sites, cells] = [sitesOf(shape), membersOf(result)];
        const isNearest = (site: Vertex, vertex: Vertex): boolean =>
          isClose(gap(site, vertex), Math.min(...sites.map((other) => gap(other, vertex))));
        const belongs = (cell: Shape, i: number): boolean =>
          holds(cell, sites[i]) && verticesOf(cell).every((vertex) => isNearest(sites[i], vertex));
        return edges || (cells.length === sites.length && cells.every(belongs));
      },
    },
  },
  delaunay: {
    known: [
      [KITE, true, "MULTILINESTRING ((0 0, 3 -1, 6 0, 3 1, 0 0), (3 -1, 3 1))"],
      [KITE, false, "POLYGON ((0 0, 3 -1, 6 0, 3 1, 0 0))"],
    ],
    ambiguous: true,
    laws: {
      "has only vertices of its input": usesInputVertices,
      "is triangles whose circles hold no vertex": (result: Shape, [shape], edges: boolean) =>
        edges ||
        (isTriangles(result) && membersOf(result).every((part) => hasEmptyCircle(part, sitesOf(shape)))),
    },
  },
  triangulate: {
    known: [[ELL, ELL]],
    takes: isPolygonal,
    laws: {
      "is triangles on the vertices of its input": (result: Shape, shapes) =>
        isTriangles(result) && usesInputVertices(result, shapes),
      "fills its input": (result: Shape, [shape]) =>
        isClose(planarArea(result), planarArea(shape)) && staysNear(result, shape),
    },
  },
  simplifyCoverage: {
    known: [
      [collection(BENT), 0.5, true, collection(STRAIGHT)],
      [collection(BENT), 0.1, false, collection(BENT)],
    ],
    inputs: [collection(BENT), collection(STRAIGHT)],
    takes: ([shape]) =>
      shape.type === "GeometryCollection" && membersOf(shape).every((part) => isPolygonal([part])),
    essence: areasOf,
    laws: { "has only vertices of its input": usesInputVertices },
  },
  invalidCoverageEdges: {
    known: [
      [collection(BENT), "GEOMETRYCOLLECTION EMPTY"],
      [collection(`${SQUARE}, POLYGON ((1 1, 1.5 1, 1 1.5, 1 1))`), "LINESTRING (1 1, 1.5 1, 1 1.5, 1 1)"],
    ],
    inputs: [collection(BENT), collection(`${SQUARE}, POLYGON ((1 1, 3 1, 3 3, 1 1))`)],
    takes: ([shape]) =>
      shape.type === "GeometryCollection" && membersOf(shape).every((part) => isPolygonal([part])),
    laws: {
      "has a part for each polygon": (result: Shape, [shape]) =>
        membersOf(result).length === membersOf(shape).length,
    },
  },
} satisfies Record<string, MemberCheck>;
