import { hsl } from "d3-color";
import { badInput } from "../../core/errors.js";
import type { Scene } from "../scene.js";
import { drawLayer, type Viewport } from "./layers.js";
import { drawLegends } from "./legends.js";
import { element, escapeText, textLine, wrapText } from "./markup.js";

const MARGIN = 20;
const TITLE_SIZE = 20;
const CAPTION_SIZE = 11;
const LINE_SPACING = 1.3;
const WIDEST_LEGEND = 190;
const FONTS = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/** An SVG document, and its size in pixels. */
export interface Picture {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

export function drawScene(scene: Scene, interactive = false): Picture {
  const { width, layers, background } = scene;
  const room = width - 2 * MARGIN;
  const title = textBlock(scene.title, TITLE_SIZE, 0.9 * room, { "font-weight": "bold" });
  const caption = textBlock(scene.caption, CAPTION_SIZE, room, { opacity: 0.7 });
  const legends = drawLegends(
    layers.flatMap(({ paint }) => paint.legends),
    Math.min(WIDEST_LEGEND, room / 3),
  );

  const mapWidth = room - (legends.width > 0 ? legends.width + MARGIN : 0);
  const top = MARGIN + title.height;
  const around = top + caption.height + MARGIN;
  const height = scene.height ?? Math.ceil(around + Math.max(naturalHeight(scene, mapWidth), legends.height));
  const view = viewportOf(scene, mapWidth, height - around);
  if (view.height < MARGIN)
    throw badInput(`a height of ${height} leaves no room for the map. Raise it, or leave it out.`);
  const legendScale = Math.min(1, view.height / legends.height);
  const legendTop = top + (view.height - legends.height * legendScale) / 2;

  const marks = element(
    "g",
    // With the even-odd rule, a hole is a hole whichever way its ring runs.
    { class: "marks", "fill-rule": "evenodd", "stroke-linejoin": "round", "stroke-linecap": "round" },
    layers.map((layer) => drawLayer(layer, view, interactive)).join("\n"),
  );
  const parts = [
    scene.title && !interactive ? element("title", {}, escapeText(scene.title)) : "",
    background === "none" ? "" : element("rect", { width, height, fill: background }),
    // An inner svg clips what it holds.
    element("svg", { class: "view", x: MARGIN, y: top, width: view.width, height: view.height }, marks),
    placed("title", title.markup, MARGIN, MARGIN),
    placed("legend", legends.markup, width - MARGIN - legends.width, legendTop, legendScale),
    placed("caption", caption.markup, MARGIN, height - MARGIN - caption.height + CAPTION_SIZE),
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONTS,
    fill: hsl(background).l < 0.4 ? "#eef1f4" : "#1f2933",
  };
  return { svg: `${element("svg", attributes, `\n${parts.filter(Boolean).join("\n")}\n`)}\n`, width, height };
}

function textBlock(
  text: string | undefined,
  size: number,
  room: number,
  style: Record<string, string | number>,
): { markup: string; height: number } {
  const lines = wrapText(text ?? "", size, room, 3);
  return {
    markup: lines
      .map((line, i) => textLine(line, size, room, { y: size * (0.8 + i * LINE_SPACING), ...style }))
      .join(""),
    height: lines.length === 0 ? 0 : lines.length * size * LINE_SPACING + 8,
  };
}

function placed(name: string, markup: string, x: number, y: number, scale = 1): string {
  const transform = `translate(${Math.round(x)} ${Math.round(y)})${scale < 1 ? ` scale(${scale.toFixed(3)})` : ""}`;
  return markup && element("g", { class: name, transform }, markup);
}

/** Pixels to keep clear inside the edge, so that no circle is cut and a backdrop shows around the data. */
function paddingOf({ layers }: Scene, width: number): number {
  const radii = layers.map(({ marks, paint }) => {
    const largest = marks.find(({ kind }) => kind === "point");
    return largest ? paint.radius(largest.row) : 0;
  });
  return Math.max(...radii, layers.every(({ fit }) => fit) ? 0 : width / 20) + 2;
}

function naturalHeight(scene: Scene, width: number): number {
  const { xmin, ymin, xmax, ymax } = scene.box;
  const ratio = (ymax - ymin) / (xmax - xmin);
  const padding = 2 * paddingOf(scene, width);
  return Number.isNaN(ratio)
    ? width / 2
    : Math.min(Math.max((width - padding) * ratio + padding, width / 5), width);
}

function viewportOf(scene: Scene, width: number, height: number): Viewport {
  const { xmin, ymin, xmax, ymax } = scene.box;
  const padding = Math.min(2 * paddingOf(scene, width), width / 2, height / 2);
  const fitting = Math.min(
    (width - padding) / Math.abs(xmax - xmin),
    (height - padding) / Math.abs(ymax - ymin),
  );
  // One point has no extent to fit.
  const scale = Number.isFinite(fitting) ? fitting : 1;
  const [x, y] = [(xmin + xmax) / 2, (ymin + ymax) / 2];
  return {
    x: (value) => width / 2 + (value - x) * scale,
    y: (value) => height / 2 - (value - y) * scale,
    width,
    height,
  };
}
