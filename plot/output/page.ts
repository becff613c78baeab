import { escapeText } from "../drawing/markup.js";
import { drawScene } from "../drawing/svg.js";
import { cellText } from "../scales/labels.js";
import type { Scene } from "../scene.js";
import { PAGE_SCRIPT } from "./page-script.js";

const STYLE = `
html, body { height: 100%; margin: 0; overflow: hidden; font: 13px system-ui, sans-serif; }
body > svg { display: block; width: 100%; height: 100%; cursor: grab; touch-action: none; user-select: none; }
[data-row] { vector-effect: non-scaling-stroke; }
circle[data-row] { transform-box: fill-box; transform-origin: center; transform: scale(var(--shrink, 1)); }
[data-row]:hover { stroke: #111; stroke-width: 1.5px; paint-order: normal; }
#tip { position: fixed; max-width: 28em; padding: 6px 4px; border-radius: 4px; pointer-events: none;
  color: #1f2933; background: #fffffff2; box-shadow: 0 1px 6px #0005; overflow-wrap: anywhere; }
#tip td { padding: 0 5px; vertical-align: top; }
#tip td:first-child { color: #66717d; }
nav { position: fixed; top: 12px; right: 12px; display: flex; gap: 4px; }
button { min-width: 30px; height: 30px; border: 1px solid #c5ccd3; border-radius: 4px; color: #1f2933;
  background: #fff; font: inherit; cursor: pointer; }
`;

/** One HTML file with pan, zoom and values on hover. Its policy forbids it to load anything. */
export function drawPage(scene: Scene): string {
  const values = scene.layers.map(({ paint }) =>
    [...paint.hover].map(([name, column]) => [
      name,
      column.toArray().map((value) => (value === null ? null : cellText(value))),
    ]),
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escapeText(scene.title ?? "Map")}</title>
<style>${STYLE}body { background: ${scene.background}; }</style>
</head>
<body>
${drawScene(scene, true).svg}<nav>
<button value="+" aria-label="Zoom in">+</button>
<button value="-" aria-label="Zoom out">−</button>
<button value="0">Reset</button>
</nav>
<table id="tip" role="tooltip" hidden></table>
<script id="values" type="application/json">${JSON.stringify(values).replaceAll("<", "\\u003c")}</script>
<script type="module">${PAGE_SCRIPT}</script>
</body>
</html>
`;
}
