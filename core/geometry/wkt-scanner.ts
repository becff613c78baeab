import { badInput, describeValue } from "../errors.js";
import type { GeoframeError } from "../errors.js";

const NUMBER = /[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan)(?=[\s,);]|$)/iy;
const WORD = /[a-z]*/iy;
const TOKEN = /[^\s(),]{1,24}|[(),]/y;
const SPACE = /\s*/y;

/** Reads the tokens of WKT. `position` is always at the start of the next one. */
export class WktScanner {
  position = 0;

  constructor(private readonly text: string) {
    if (typeof text !== "string") throw badInput(`WKT must be text, not ${describeValue(text)}.`);
    this.moveTo(0);
  }

  get atEnd(): boolean {
    return this.position === this.text.length;
  }

  /** True if the next token is this punctuation. */
  sees(mark: string): boolean {
    return this.text[this.position] === mark;
  }

  /** Takes the next token if it is this punctuation. */
  take(mark: string): boolean {
    if (!this.sees(mark)) return false;
    this.moveTo(this.position + 1);
    return true;
  }

  expect(mark: string, wanted?: string): void {
    if (!this.take(mark)) throw this.unexpected(wanted ?? `"${mark}"`);
  }

  /** The next word in upper case, or "" if the next token is not a word. It is not taken. */
  peekWord(): string {
    if (this.sees("(")) return "";
    WORD.lastIndex = this.position;
    WORD.test(this.text);
    return this.text.slice(this.position, WORD.lastIndex).toUpperCase();
  }

  /** Takes the word that `peekWord` gave. */
  skipWord(word: string): void {
    this.moveTo(this.position + word.length);
  }

  takeWord(word: string): boolean {
    if (this.peekWord() !== word) return false;
    this.skipWord(word);
    return true;
  }

  number(): number {
    NUMBER.lastIndex = this.position;
    if (!NUMBER.test(this.text)) throw this.unexpected("a number");
    const value = Number(this.text.slice(this.position, NUMBER.lastIndex));
    this.moveTo(NUMBER.lastIndex);
    return value;
  }

  place(position = this.position): string {
    return `WKT at character ${position + 1}`;
  }

  check(fault: string | null, position: number): void {
    if (fault !== null) throw this.error(fault, position);
  }

  error(fault: string, position = this.position): GeoframeError {
    return badInput(`${this.place(position)}: ${fault}`);
  }

  unexpected(wanted: string): GeoframeError {
    TOKEN.lastIndex = this.position;
    const token = TOKEN.exec(this.text);
    return this.error(
      `expected ${wanted}, but ${token ? `found ${describeValue(token[0])}` : "the text ends"}.`,
    );
  }

  private moveTo(position: number): void {
    let code = this.text.charCodeAt(position);
    if (code === 32) code = this.text.charCodeAt(++position);
    // Most gaps are one space or none, and need no regular expression.
    if (code <= 32 || code > 126) {
      SPACE.lastIndex = position;
      SPACE.test(this.text);
      position = SPACE.lastIndex;
    }
    this.position = position;
  }
}
