import { boxOf, type Mark, type Path } from "../geometry/marks.js";
import type { SceneLayer } from "../scene.js";
import { element, rounded } from "./markup.js";

/** Takes the projected plane to pixels. */
export interface Viewport {
  x(value: number): number;
  y(value: number): number;
  readonly width: number;
  readonly height: number;
}

/** An interactive map names each mark's row, and keeps the digits that zooming will show. */
export function drawLayer({ marks, paint, fit }: SceneLayer, view: Viewport, interactive: boolean): string {
  const decimals = interactive ? 3 : 2;
  const draw = (mark: Mark): string => {
    const row = interactive ? mark.row : undefined;
    const colour = paint.colour(mark);
    if (mark.kind === "point") {
      const [point] = mark.paths;
      const [cx, cy] = [view.x(point[0]), view.y(point[1])].map((value) => rounded(value, decimals));
      if (!Number.isFinite(cx + cy)) return "";
      const r = rounded(paint.radius(mark.row));
      // A full outline would hide a small dot.
      const thinner = colour !== "none" && paint.strokeWidth("point") > r / 4 ? r / 4 : undefined;
      return element("circle", { cx, cy, r, fill: colour, "stroke-width": thinner, "data-row": row });
    }
    const isArea = mark.kind === "area";
    const d = mark.paths.map((path) => pathData(path, view, decimals, isArea)).join("");
    return element("path", { d, [isArea ? "fill" : "stroke"]: colour, "data-row": row });
  };
  const shown = fit || interactive ? marks : marks.filter((mark) => isInView(mark, view));
  const groups = (["area", "line", "point"] as const).map((kind) => {
    const drawn = shown.filter((mark) => mark.kind === kind).map(draw);
    const order = kind === "area" && paint.hasGaps ? "stroke" : undefined;
    const style = kind === "line" ? { fill: "none" } : { stroke: paint.outline(kind), "paint-order": order };
    return drawn.length === 0
      ? ""
      : element("g", { ...style, "stroke-width": paint.strokeWidth(kind) }, `\n${drawn.join("\n")}\n`);
  });
  const opacity = paint.opacity < 1 ? paint.opacity : undefined;
  return element(
    "g",
    { class: "layer", "fill-opacity": opacity, "stroke-opacity": opacity },
    groups.join(""),
  );
}

function isInView({ paths }: Mark, { x, y, width, height }: Viewport): boolean {
  const { xmin, ymin, xmax, ymax } = boxOf(paths);
  return x(xmax) >= 0 && x(xmin) <= width && y(ymin) >= 0 && y(ymax) <= height;
}

function pathData(path: Path, view: Viewport, decimals: number, isClosed: boolean): string {
  const vertices: string[] = [];
  for (let i = 0; i < path.length; i += 2) {
    const x = rounded(view.x(path[i]), decimals);
    const y = rounded(view.y(path[i + 1]), decimals);
    const vertex = `${x},${y}`;
    if (Number.isFinite(x + y) && vertex !== vertices.at(-1)) vertices.push(vertex);
  }
  if (vertices.length === 0) return "";
  // Closing a lone vertex draws it as a dot.
  return `M${vertices.join(" ")}${isClosed || vertices.length === 1 ? "Z" : ""}`;
}
