import { printable, textWidth, truncate } from "../../core/frame/print-cell.js";

/** The mean width of a character over its size, in a wide font. No font can be measured without a page. */
const CHARACTER_WIDTH = 0.6;

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Text that stays text in XML and HTML. XML has no way to hold control characters or half a surrogate pair. */
export function escapeText(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function rounded(value: number, decimals = 2): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}

/** `content` is markup. Attributes are ours, and never a user's text. */
export function element(name: string, attributes: Attributes, content?: string): string {
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) start += ` ${key}="${typeof value === "number" ? rounded(value, 3) : value}"`;
  return content === undefined ? `${start}/>` : `${start}>${content}</${name}>`;
}

export function pixelWidth(text: string, fontSize: number): number {
  return textWidth(printable(text)) * fontSize * CHARACTER_WIDTH;
}

/** One line of text, cut short if it is wider than `room` pixels. */
export function textLine(text: string, fontSize: number, room: number, attributes: Attributes): string {
  const fitted = truncate(printable(text), Math.round(room / (fontSize * CHARACTER_WIDTH)));
  return element("text", { ...attributes, "font-size": fontSize }, escapeText(fitted));
}

/** Breaks text at spaces into at most `most` lines. The last takes all that is left. */
export function wrapText(text: string, fontSize: number, room: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.length - 1;
    if (last < 0 || (lines.length < most && pixelWidth(`${lines[last]} ${word}`, fontSize) > room))
      lines.push(word);
    else lines[last] += ` ${word}`;
  }
  return lines;
}
