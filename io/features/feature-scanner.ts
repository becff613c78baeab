import { badInput } from "../../core/errors.js";
import { requireFitsString } from "../text/decode.js";
import { parseJson } from "../text/json.js";

// One by one, as a bundler puts only plain constants in line, and the loop over every character needs that.
const LINE_FEED = 10;
const QUOTE = 34;
const COMMA = 44;
const OPEN_ARRAY = 91;
const BACKSLASH = 92;
const CLOSE_ARRAY = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
const FEATURES_KEY = /[{,]\s*"features"\s*:\s*$/;
const KEY_SEARCH_LENGTH = 256;

/** Some whole features, as JSON gives them, and the text that they came from. */
export interface FeatureRun {
  readonly features: readonly unknown[];
  readonly text: string;
}

/**
 * Cuts the text of a FeatureCollection between features, so that it is never held whole. It follows only
 * strings and brackets, and leaves all checking to JSON.parse.
 */
export class FeatureScanner {
  private place: "before" | "inside" | "after" = "before";
  private depth = 0;
  private inString = false;
  private escaped = false;
  private line = 1;
  /** The text before the features, with their opening bracket. */
  private opening = "";
  /** What has been scanned but not parsed, and the line on which it starts. */
  private pending = "";
  private pendingLine = 1;
  private afterComma = false;

  /** The features that this text completes. */
  push(text: string): FeatureRun | null {
    requireFitsString(this.pending.length, `what starts on line ${this.pendingLine}`);
    let { depth, inString, escaped, line } = this;
    let run: FeatureRun | null = null;
    let [start, cut, cutLine] = [0, -1, 0];
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (inString) {
        if (escaped) escaped = false;
        else if (code === QUOTE) inString = false;
        else if (code === BACKSLASH) escaped = true;
      } else if (code > COMMA && code < OPEN_ARRAY) continue;
      else if (code === QUOTE) inString = true;
      else if (code === COMMA) {
        if (depth !== 2) continue;
        cut = i;
        cutLine = line;
      } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
        if (++depth !== 2 || code !== OPEN_ARRAY || this.place !== "before") continue;
        if (!this.enters(text.slice(start, i), line)) this.pending += "[";
        start = i + 1;
        cut = -1;
      } else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
        if (--depth !== 1 || this.place !== "inside") continue;
        run = this.parse(text.slice(start, i), line, false);
        this.place = "after";
        start = i;
      } else if (code === LINE_FEED) line++;
    }
    if (this.place === "inside" && cut >= 0) {
      run = this.parse(text.slice(start, cut), cutLine, true);
      start = cut + 1;
    }
    this.pending += text.slice(start);
    Object.assign(this, { depth, inString, escaped, line });
    return run;
  }

  /** The members that came before the features, once those have begun. */
  leadingMembers(): unknown {
    return parseJson(`${this.opening}]}`);
  }

  /** The root, less the features that `push` has given, and its text. */
  end(): { root: unknown; text: string } {
    if (this.place === "inside") parseJson(`[${this.pending}`, this.pendingLine);
    const openingLines = this.opening.split("\n").length;
    const text = this.opening + this.pending;
    if (this.place === "before") return { root: parseJson(text), text };
    this.leadingMembers();
    return { root: parseJson(text, this.pendingLine - openingLines + 1), text };
  }

  private enters(text: string, line: number): boolean {
    const recent =
      text.length < KEY_SEARCH_LENGTH && this.pending.length < 1 << 16 ? this.pending + text : text;
    this.pending += text;
    if (!FEATURES_KEY.test(recent.slice(-KEY_SEARCH_LENGTH))) return false;
    [this.opening, this.pending, this.pendingLine, this.place] = [`${this.pending}[`, "", line, "inside"];
    return true;
  }

  private parse(rest: string, endLine: number, comma: boolean): FeatureRun {
    const text = `[${this.pending}${rest}]`;
    const features = parseJson(text, this.pendingLine) as unknown[];
    if (features.length === 0 && (comma || this.afterComma))
      throw badInput(`line ${endLine}: the JSON has a comma with no feature beside it. Remove it.`);
    [this.pending, this.pendingLine, this.afterComma] = ["", endLine, comma];
    return { features, text };
  }
}
