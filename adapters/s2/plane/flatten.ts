import { mapSequences } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { figureOf } from "../figure.js";
import { S2Geometry } from "../geometry.js";
import { coordinatesOf, resultDimensions } from "../paths.js";
import { hemisphereOf } from "../sphere.js";
import type { Vertex } from "../sphere.js";
import type { Chart } from "./chart.js";
import { node } from "./node.js";
import { gnomonic } from "./projection.js";
import { wideChart } from "./wide-chart.js";

/** Geometries in a plane, where they meet just as they do on the sphere. At least one has a vertex. */
export class Flattened {
  readonly shapes: readonly Shape[];
  private readonly chart: Chart;
  private known?: Map<string, Vertex>;

  constructor(readonly geometries: readonly S2Geometry[]) {
    const figures = geometries.map(figureOf);
    const given = figures.flatMap(({ paths }) => paths);
    const centre = hemisphereOf(given.flat());
    this.chart = centre ? { paths: node(given), projection: gnomonic(centre) } : wideChart(figures);
    const { paths, projection } = this.chart;
    let next = 0;
    this.shapes = geometries.map(({ shape }) => {
      const dimensions = resultDimensions(shape);
      const project = (vertex: Vertex): Pick<Vertex, "x" | "y" | "z"> => {
        const [x, y] = projection.forward(vertex);
        return { x, y, z: vertex.z };
      };
      return mapSequences(shape, () => coordinatesOf(paths[next++].map(project), dimensions), dimensions);
    });
  }

  /** The vertex at a position. One that was given comes back exactly. */
  vertexAt(u: number, v: number): Vertex {
    const { paths, projection } = this.chart;
    this.known ??= new Map(paths.flat().map((vertex) => [projection.forward(vertex).join(), vertex]));
    return this.known.get(`${u},${v}`) ?? projection.inverse([u, v]);
  }

  /** Takes a planar result back to the sphere. */
  restore(result: Shape): S2Geometry {
    const { finish } = this.chart;
    const { dimensions } = result;
    const shape = mapSequences(result, (coordinates) => {
      const path: Vertex[] = [];
      for (let i = 0; i < coordinates.length; i += dimensions.length) {
        const vertex = this.vertexAt(coordinates[i], coordinates[i + 1]);
        path.push({ ...vertex, z: coordinates[i + 2] });
      }
      return coordinatesOf(path, dimensions);
    });
    return new S2Geometry(finish?.(shape) ?? shape);
  }
}
