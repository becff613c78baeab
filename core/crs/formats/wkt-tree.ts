import { badInput, describeValue } from "../../errors.js";
import { tidy } from "../definition.js";

/** `KEYWORD[value, …, CHILD[…], …]`. A bare word, such as `north`, is a value like a quoted one. */
export interface WktNode {
  readonly keyword: string;
  readonly values: readonly (string | number)[];
  readonly children: readonly WktNode[];
}

const MAX_DEPTH = 32;

/** Reads nodes separated by commas: ESRI writes a compound CRS as two. */
export function parseWktNodes(text: string): readonly WktNode[] {
  const token = /\s*(?:("|[,\])])|([^\s,"[\]()]+)\s*([[(])?)/y;
  const open = [{ keyword: "", values: [] as (string | number)[], children: [] as WktNode[] }];
  const end = text.trimEnd().length;
  while (token.lastIndex < end) {
    const at = token.lastIndex;
    const [, mark, word, bracket] = token.exec(text) ?? [];
    const node = open[open.length - 1];
    if (mark === ",") continue;
    if (bracket && open.length <= MAX_DEPTH) {
      const child = { keyword: word.toUpperCase(), values: [], children: [] };
      node.children.push(child);
      open.push(child);
    } else if (open.length === 1 || bracket || (mark ?? word) === undefined) {
      throw badInput(
        `the WKT has ${describeValue(text.slice(at, at + 20))} out of place, at character ${at}.`,
      );
    } else if (mark === '"') {
      let close = text.indexOf('"', token.lastIndex);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) break;
      node.values.push(text.slice(token.lastIndex, close).replaceAll('""', '"'));
      token.lastIndex = close + 1;
    } else if (mark) open.pop();
    else node.values.push(Number.isFinite(Number(word)) ? Number(word) : word);
  }
  if (open.length > 1) throw badInput(`the WKT ends inside ${open[open.length - 1].keyword}.`);
  return open[0].children;
}

export function childrenOf(node: WktNode, ...keywords: string[]): WktNode[] {
  return node.children.filter(({ keyword }) => keywords.includes(keyword));
}

export function childOf(node: WktNode, ...keywords: string[]): WktNode | undefined {
  return childrenOf(node, ...keywords)[0];
}

export function requiredChild(node: WktNode, ...keywords: string[]): WktNode {
  const child = childOf(node, ...keywords);
  if (!child) throw badInput(`${node.keyword} has no ${keywords[0]}.`);
  return child;
}

export function nameOf(node: WktNode): string {
  return String(node.values[0] ?? "");
}

export function numberAt(node: WktNode, position: number): number {
  const value = node.values[position];
  if (typeof value === "number") return value;
  throw badInput(`${node.keyword} has ${describeValue(value)} where a number belongs.`);
}

/** Writes a node. Text is written as it is, so names go through `quoted`. */
export function wktNode(keyword: string, ...items: (string | number | false | undefined)[]): string {
  const written = items.map((item) => (typeof item === "number" ? String(tidy(item)).toUpperCase() : item));
  return `${keyword}[${written.filter(Boolean).join(",")}]`;
}

export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
