import { SaxesParser } from "saxes";
import { badInput, GeoframeError } from "../../core/errors.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { previewText, textChunks } from "../text/decode.js";

/** An element and what it holds. Names have no namespace prefix. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
  readonly line: number;
}

/** A whole element, with those that it lies in, outermost first. */
export interface Found {
  readonly element: Element;
  readonly ancestors: readonly Element[];
}

const MAX_DEPTH = 200;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;

/**
 * Finds the elements with some names, a chunk of the file at a time. They are not kept in their parents, so memory
 * stays bounded. Entities that a document defines are errors: none is expanded, and nothing is fetched.
 */
export async function* scanXml(
  input: Input,
  options: FormatOptions,
  root: string,
  wanted: readonly string[],
): AsyncGenerator<Found[], void> {
  const parser = new SaxesParser();
  const open: Element[] = [];
  const found: Found[] = [];
  let ending = false;
  const addText = (text: string): void => {
    if (open.length > 0) open[open.length - 1].text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name: full, attributes }) => {
    const [name, { line }] = [full.slice(full.indexOf(":") + 1), parser];
    if (open.length === 0 && name.toLowerCase() !== root.toLowerCase())
      throw badInput(`line ${line}: expected <${root}>, but found <${name}>. Is the file in another format?`);
    if (open.length >= MAX_DEPTH)
      throw new GeoframeError("limit", `line ${line}: elements nest over ${MAX_DEPTH} deep.`);
    open.push({ name, attributes, children: [], text: "", line });
  });
  parser.on("closetag", () => {
    const element = open.pop() as Element;
    if (wanted.includes(element.name)) found.push({ element, ancestors: [...open] });
    else open.at(-1)?.children.push(element);
  });
  parser.on("error", ({ message }) => {
    const problem = ending
      ? "the XML stops before its end. The file is cut short, so get a new copy."
      : `the XML is not valid: ${message.replace(/^\d+:\d+: |\.$/g, "")}. Mend it there or just before.`;
    throw badInput(`line ${parser.line}: ${problem}`);
  });
  // UTF-8 and UTF-16 are told from the bytes, as programs often change them and leave the declaration.
  const declared = DECLARED_ENCODING.exec(previewText(input.head))?.[1];
  const encoding =
    options.encoding ?? (declared === undefined || /^utf/i.test(declared) ? undefined : declared);
  let started = false;
  for await (const text of textChunks(input, { encoding, warn: options.warn })) {
    // XML allows nothing before its declaration, but templates often leave a blank line there.
    parser.write(started ? text : text.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1"));
    started = true;
    yield found.splice(0);
  }
  ending = true;
  parser.close();
}

export function child(element: Element | undefined, name: string): Element | undefined {
  return element?.children.find((each) => each.name === name);
}

export function children(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((each) => each.name === name) ?? [];
}

/** The trimmed text of a child, or `undefined` if it is absent or blank. */
export function childText(element: Element | undefined, name: string): string | undefined {
  return child(element, name)?.text.trim() || undefined;
}
