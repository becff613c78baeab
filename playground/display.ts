import type { Frame } from "geoframe";
import { plot } from "geoframe/plot";

const ROWS_SHOWN = 100;
const LONGEST_CELL = 60;

const find = <T extends HTMLElement>(selector: string): T => document.querySelector(selector) as T;

export function showStatus(text: string): void {
  find("#status").textContent = text;
}

export function showProblem(kind: "error" | "warning", message: string): void {
  find("#problems").append(
    Object.assign(document.createElement("li"), { className: kind, textContent: message }),
  );
}

export function clearProblems(): void {
  find("#problems").replaceChildren();
}

export function showMap(frame: Frame, fill: string | undefined): void {
  const view = find<HTMLIFrameElement>("iframe");
  const [width, height] = [view.clientWidth, view.clientHeight].map((side) => Math.max(side, 300));
  let page = "";
  try {
    if (frame.geometryName !== null) page = plot(frame, { fill, width, height }).toHtml();
  } finally {
    view.srcdoc = page;
  }
}

export function showTable(frame: Frame): void {
  const head = frame.slice(0, ROWS_SHOWN);
  const columns = head.columnNames.map((name) =>
    name === head.geometryName ? head.toWkt() : head.pull(name),
  );
  const table = find<HTMLTableElement>("table");
  table.replaceChildren();
  const names = head.columnNames.map((textContent) =>
    Object.assign(document.createElement("th"), { textContent }),
  );
  table
    .createTHead()
    .insertRow()
    .append(...names);
  const body = table.createTBody();
  for (let row = 0; row < head.length; row++) {
    const line = body.insertRow();
    for (const values of columns) line.insertCell().textContent = cellText(values[row]);
  }
}

function cellText(value: unknown): string {
  const text = value instanceof Date ? value.toISOString() : String(value ?? "");
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
}
