import type { Key, Legend } from "../scales/legend.js";
import { element, pixelWidth, textLine, wrapText } from "./markup.js";

const FONT_SIZE = 12;
/** Bold text is wider. */
const HEADING_ROOM = 0.87;
const LINE = 19;
const SWATCH = 14;
const GAP = 8;
const RAMP_HEIGHT = 160;

/** A column of legends, whose top left corner is the origin. */
export interface DrawnLegends {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

export function drawLegends(legends: readonly Legend[], room: number): DrawnLegends {
  const column = new LegendColumn(room);
  for (const legend of legends) column.add(legend);
  return { markup: column.parts.join("\n"), width: Math.min(room, column.width), height: column.y };
}

class LegendColumn {
  readonly parts: string[] = [];
  width = 0;
  y = 0;

  constructor(private readonly room: number) {}

  add({ heading, keys }: Legend): void {
    if (this.y > 0) this.y += LINE;
    const room = this.room * HEADING_ROOM;
    for (const line of wrapText(heading, FONT_SIZE, room, 3)) {
      this.parts.push(textLine(line, FONT_SIZE, room, { y: this.y + FONT_SIZE, "font-weight": "bold" }));
      this.width = Math.max(this.width, pixelWidth(line, FONT_SIZE) / HEADING_ROOM);
      this.y += FONT_SIZE + 4;
    }
    for (const key of keys) {
      this.y += GAP;
      this.addKey(key);
    }
  }

  private addKey(key: Key): void {
    switch (key.kind) {
      case "note":
        return key.lines.forEach((line) => this.labelledRow(line, 0, FONT_SIZE));
      case "swatches":
        return key.entries.forEach(({ colour, label }) => {
          this.parts.push(
            element("rect", {
              y: this.y,
              width: SWATCH,
              height: SWATCH,
              rx: 2,
              fill: colour,
              stroke: "#00000026",
              "stroke-width": 0.5,
            }),
          );
          this.labelledRow(label, SWATCH + GAP, SWATCH);
        });
      case "circles":
        return key.entries.forEach(({ radius, label }) => {
          const [centre, height] = [key.entries[0].radius + 1, Math.max(2 * radius, SWATCH)];
          this.parts.push(
            element("circle", {
              cx: centre,
              cy: this.y + height / 2,
              r: radius,
              fill: "none",
              stroke: "#66717d",
            }),
          );
          this.labelledRow(label, 2 * centre + GAP, height);
        });
      case "ramp":
        return this.addRamp(key);
    }
  }

  private addRamp({ colours, ticks }: Key & { kind: "ramp" }): void {
    // Maps on one page share their ids, so an id must stand for its colours.
    const id = `ramp-${colours.join("").replaceAll("#", "")}`;
    const stops = colours.map((colour, i) =>
      element("stop", { offset: i / (colours.length - 1), "stop-color": colour }),
    );
    this.parts.push(
      element("linearGradient", { id, x1: 0, y1: 1, x2: 0, y2: 0 }, stops.join("")),
      element("rect", { y: this.y, width: SWATCH, height: RAMP_HEIGHT, fill: `url(#${id})` }),
    );
    for (const { position, label } of ticks) {
      const y = this.y + (1 - position) * RAMP_HEIGHT;
      this.parts.push(element("line", { x1: SWATCH, x2: SWATCH + 4, y1: y, y2: y, stroke: "#66717d" }));
      this.label(label, SWATCH + GAP, y);
    }
    this.y += RAMP_HEIGHT + 4;
  }

  private labelledRow(text: string, x: number, height: number): void {
    this.label(text, x, this.y + height / 2);
    this.y += height + LINE - SWATCH;
  }

  private label(text: string, x: number, middle: number): void {
    this.parts.push(textLine(text, FONT_SIZE, this.room - x, { x, y: middle + 0.35 * FONT_SIZE }));
    this.width = Math.max(this.width, x + pixelWidth(text, FONT_SIZE));
  }
}
