import { emptyShape, forEachSequence, pointShape } from "geoframe/core";
import type { Box, PointShape } from "geoframe/core";
import { build } from "./build.js";
import { asGeometry, binary, unary } from "./calls.js";
import { GeosGeometry } from "./geometry.js";
import { consume } from "./lifetime.js";
import { context, wasm, withBuffer } from "./runtime.js";

const NO_SNAPPING = 0;
const [ONLY_EDGES, IN_ORDER] = [1, 2];

const diagram = binary("_GEOSVoronoiDiagram_r", asGeometry);
const triangles = unary("_GEOSDelaunayTriangulation_r", asGeometry);

export function voronoi({ shape }: GeosGeometry, edges: boolean, extent: Box | null): GeosGeometry {
  // GEOS cannot keep the order of sites that repeat.
  const sites = new Map<string, PointShape>();
  forEachSequence(shape, (run) => {
    for (let i = 0; i < run.length; i += shape.dimensions.length) {
      sites.set(`${run[i]} ${run[i + 1]}`, pointShape(run[i], run[i + 1]));
    }
  });
  const parts = [...sites.values()];
  // GEOS sizes the diagram by the spread of its sites, so alone a site has no cell.
  if (parts.length === 1 && extent === null) return new GeosGeometry(emptyShape("GeometryCollection"));
  const corners = extent
    ? [pointShape(extent.xmin, extent.ymin), pointShape(extent.xmax, extent.ymax)]
    : [parts[0]];
  return diagram(multiPoint(parts), multiPoint(corners), NO_SNAPPING, edges ? ONLY_EDGES : IN_ORDER);
}

function multiPoint(parts: readonly PointShape[]): GeosGeometry {
  return new GeosGeometry({ type: "MultiPoint", dimensions: "XY", parts });
}

export function delaunay(geometry: GeosGeometry, edges: boolean): GeosGeometry {
  return triangles(geometry, NO_SNAPPING, Number(edges));
}

export function polygonise(geometry: GeosGeometry): GeosGeometry {
  return consume(build(geometry.shape), (pointer) =>
    asGeometry(() =>
      withBuffer(4, (array) => {
        wasm.HEAPU32[array / 4] = pointer;
        return wasm._GEOSPolygonize_r(context, array, 1);
      }),
    ),
  );
}
