import { badInput, located, quote } from "../../core/errors.js";
import { type Input, openInput } from "../input.js";
import type { FormatOptions } from "../options.js";
import { DEFAULT_MAX_UNZIPPED_BYTES } from "../storage/compression.js";
import type { Stored } from "../storage/stored.js";
import { zipMembers } from "../storage/zip-reader.js";
import { child, children, type Element, type Found, scanXml } from "../xml/scan.js";

/** The parts of an xlsx file (ECMA-376) that hold its cells' values. */
export class Workbook {
  /** The part that holds each worksheet, by its name, with hidden ones last. */
  readonly sheets = new Map<string, string>();
  /** Whether days are counted from 1904, as early Macs did. */
  from1904 = false;
  private readonly related = new Map<string, string>();

  private constructor(
    private readonly parts: ReadonlyMap<string, Stored>,
    private readonly options: FormatOptions,
  ) {}

  static async open(input: Input, options: FormatOptions): Promise<Workbook> {
    const members = await zipMembers(
      await input.randomAccess(),
      options.maxUnzippedBytes ?? DEFAULT_MAX_UNZIPPED_BYTES,
    );
    const book = new Workbook(
      new Map(members.map((member) => [member.name?.toLowerCase() ?? "", member])),
      options,
    );
    await book.readContents();
    return book;
  }

  /** The elements of a part that have some names. */
  async *scan(path: string, root: string, names: readonly string[]): AsyncGenerator<Found, void> {
    const part = this.parts.get(path.toLowerCase());
    if (part === undefined)
      throw badInput(`it has no part ${quote(path)}, so it is not a whole xlsx workbook.`);
    try {
      const input = await openInput(part, { maxUnzippedBytes: 0, onEnd: () => undefined });
      for await (const found of scanXml(input, this.options, root, names)) yield* found;
    } catch (error) {
      throw located(path, error);
    }
  }

  async sharedStrings(): Promise<string[]> {
    const path = this.related.get("sharedStrings");
    const strings: string[] = [];
    if (path !== undefined)
      for await (const { element } of this.scan(path, "sst", ["si"])) strings.push(richText(element));
    return strings;
  }

  /** The number format of each cell style: its code, or the number of a built-in one. */
  async numberFormats(): Promise<(string | number)[]> {
    const path = this.related.get("styles");
    const codes = new Map<string | undefined, string | undefined>();
    const used: (string | undefined)[] = [];
    for await (const { element } of path === undefined
      ? []
      : this.scan(path, "styleSheet", ["numFmts", "cellXfs"])) {
      for (const { attributes } of children(element, "numFmt"))
        codes.set(attributes.numFmtId, attributes.formatCode);
      for (const { attributes } of children(element, "xf")) used.push(attributes.numFmtId);
    }
    return used.map((id) => codes.get(id) ?? Number(id ?? 0));
  }

  private async readContents(): Promise<void> {
    const worksheets = new Map<string | undefined, string>();
    for await (const { element } of this.scan("xl/_rels/workbook.xml.rels", "Relationships", [
      "Relationship",
    ])) {
      const { Id, Type = "", Target = "" } = element.attributes;
      const [kind, path] = [
        Type.slice(Type.lastIndexOf("/") + 1),
        Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`,
      ];
      if (kind === "worksheet") worksheets.set(Id, path);
      else this.related.set(kind, path);
    }
    const hidden: [string, string][] = [];
    for await (const { element } of this.scan("xl/workbook.xml", "workbook", ["sheet", "workbookPr"])) {
      const { name = "", state = "visible", date1904 } = element.attributes;
      this.from1904 ||= date1904 === "1" || date1904 === "true";
      const path = worksheets.get(
        Object.entries(element.attributes).find(([key]) => key.endsWith(":id"))?.[1],
      );
      if (path === undefined) continue;
      if (state === "visible") this.sheets.set(name, path);
      else hidden.push([name, path]);
    }
    for (const [name, path] of hidden) this.sheets.set(name, path);
  }
}

/** The text of a string item, whose runs may each have a font. Its phonetic guide is left out. */
export function richText(item: Element): string {
  return unescapeText([item, ...children(item, "r")].map((run) => child(run, "t")?.text ?? "").join(""));
}

/** A character that XML cannot hold is written as _x000D_. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
