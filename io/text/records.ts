import { badInput } from "../../core/errors.js";
import { quotedForNoReason, unescapeCell } from "./csv-escapes.js";
import { lineAt } from "./decode.js";

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/**
 * Splits delimited text into records, as RFC 4180 has it, with any mixture of line ends.
 * Spaces around a cell are dropped, unless they are inside its quotes.
 */
export class RecordReader {
  /** The line, counted from 1, on which the last record began. */
  line = 0;
  /** Whether a quoted cell that looks like another type is marked as text. */
  quotesMarkText = false;
  /** Whether, while quotes marked nothing, some were around plain words. */
  sawIdleQuotes = false;
  private text = "";
  private ended = false;
  private nextLine = 1;
  private position = 0;
  private readonly delimiter: number;

  /** `ended` says that no more text will be appended. */
  constructor(
    text: string,
    ended: boolean,
    private readonly separator: string,
    skippedLines: number,
  ) {
    this.delimiter = separator.charCodeAt(0);
    this.append(text, ended);
    const lineEnd = /\r\n?|\n|$/g;
    for (; this.nextLine <= skippedLines && this.position < text.length; this.nextLine++) {
      lineEnd.test(text);
      this.position = lineEnd.lastIndex;
    }
  }

  /** How much text is held that has not made a record yet. */
  get unread(): number {
    return this.text.length - this.position;
  }

  append(more: string, ended: boolean): void {
    const text = this.text.slice(this.position) + more;
    const zero = text.indexOf("\0");
    if (zero >= 0) {
      const line = this.nextLine - 1 + lineAt(text, zero);
      throw badInput(`line ${line} holds a zero byte. The file is damaged, or is not text.`);
    }
    // DOS programs end a file with Ctrl-Z.
    this.text = ended && text.endsWith("\x1a") ? text.slice(0, -1) : text;
    [this.position, this.ended] = [0, ended];
  }

  /** The cells of the next record that is not blank, or `null` when the text so far holds no more. */
  next(): string[] | null {
    while (this.position < this.text.length) {
      const { position, nextLine } = this;
      const cells = this.record();
      if (!this.ended && this.position >= this.text.length) {
        [this.position, this.nextLine] = [position, nextLine];
        return null;
      }
      this.line = nextLine;
      if (cells.some((cell) => cell !== "")) return cells;
    }
    return null;
  }

  private record(): string[] {
    const { text, separator } = this;
    const cells: string[] = [];
    let end: number;
    do {
      this.skipSpaces();
      const quoted = text.charCodeAt(this.position) === QUOTE;
      const cell = quoted ? this.quotedCell() : this.plainCell();
      if (quoted && !this.quotesMarkText) this.sawIdleQuotes ||= quotedForNoReason(cell, separator);
      cells.push(unescapeCell(cell, separator, quoted && this.quotesMarkText));
      end = text.charCodeAt(this.position++);
    } while (end === this.delimiter);
    if (end === RETURN && text.charCodeAt(this.position) === LINE_FEED) this.position++;
    this.nextLine++;
    return cells;
  }

  private skipSpaces(): void {
    for (; ; this.position++) {
      const code = this.text.charCodeAt(this.position);
      if (code === this.delimiter || (code !== SPACE && code !== TAB)) return;
    }
  }

  private plainCell(): string {
    const { text, delimiter, position: start } = this;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === delimiter || code === LINE_FEED || code === RETURN) break;
    }
    this.position = end;
    return text.slice(start, end).trim();
  }

  private quotedCell(): string {
    const { text } = this;
    const [start, line] = [this.position + 1, this.nextLine];
    let end = start;
    let escaped = false;
    for (; ; end++) {
      if (end >= text.length) {
        this.position = end;
        if (!this.ended) return "";
        throw badInput(
          `line ${line}: a quote is never closed. The file is cut short, or the quote is a stray.`,
        );
      }
      const code = text.charCodeAt(end);
      if (code === QUOTE) {
        if (text.charCodeAt(end + 1) !== QUOTE) break;
        escaped = true;
        end++;
      } else if (code === LINE_FEED || (code === RETURN && text.charCodeAt(end + 1) !== LINE_FEED)) {
        this.nextLine++;
      }
    }
    this.position = end + 1;
    if (this.plainCell() !== "" && (this.ended || this.position < text.length)) {
      throw badInput(
        `line ${line}: a cell goes on after its closing quote. Write a quote inside a cell as "".`,
      );
    }
    const cell = text.slice(start, end);
    return escaped ? cell.replaceAll('""', '"') : cell;
  }
}
