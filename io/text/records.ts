import { badInput } from "../../core/errors.js";

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/**
 * Splits delimited text into records, as RFC 4180 has it, with any mixture of line ends.
 * Spaces around a cell are dropped, unless they are inside its quotes.
 */
export class RecordReader {
  /** The line, counted from 1, on which the last record began. */
  line = 0;
  private nextLine = 1;
  private position = 0;
  private readonly delimiter: number;

  constructor(
    private readonly text: string,
    delimiter: string,
    skippedLines: number,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
    const lineEnd = /\r\n?|\n|$/g;
    for (; this.nextLine <= skippedLines && this.position < text.length; this.nextLine++) {
      lineEnd.test(text);
      this.position = lineEnd.lastIndex;
    }
  }

  /** The cells of the next record that is not blank, or `null` after the last. */
  next(): string[] | null {
    while (this.position < this.text.length) {
      const cells = this.record();
      if (cells.some((cell) => cell !== "")) return cells;
    }
    return null;
  }

  private record(): string[] {
    const { text } = this;
    this.line = this.nextLine;
    const cells: string[] = [];
    let end: number;
    do {
      this.skipSpaces();
      cells.push(text.charCodeAt(this.position) === QUOTE ? this.quotedCell() : this.plainCell());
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
    if (this.plainCell() !== "") {
      throw badInput(
        `line ${line}: a cell goes on after its closing quote. Write a quote inside a cell as "".`,
      );
    }
    const cell = text.slice(start, end);
    return escaped ? cell.replaceAll('""', '"') : cell;
  }
}
