import { badInput, describeValue } from "../../errors.js";
import { wholeNumber } from "../../options.js";
import type { Expr } from "../expr.js";
import type { Expression, Operand } from "../expression.js";
import type { Gives } from "./base.js";
import { NumberMethods } from "./numbers.js";

type Text = Expression | string | null;

/** Padding past this would sooner be a mistake than a wish. */
const WIDEST = 10_000;

function someText(argument: string, value: unknown): string {
  if (typeof value === "string" && value !== "") return value;
  const hint = value instanceof RegExp ? " For a regular expression, use a closure." : "";
  throw badInput(`${argument} must be some text, not ${describeValue(value)}.${hint}`);
}

/** Positions and lengths count code points, as PostgreSQL and R do, and not UTF-16 units. */
export abstract class TextMethods<Value, Names extends string> extends NumberMethods<Value, Names> {
  /** The number of code points in the text. */
  length(): Gives<number, Value, Names> {
    return this.scalar("textLength");
  }
  /** The text in lower case, by no language's special rules. */
  toLowerCase(): Gives<string, Value, Names> {
    return this.scalar("toLowerCase");
  }
  /** The text in upper case, by no language's special rules. */
  toUpperCase(): Gives<string, Value, Names> {
    return this.scalar("toUpperCase");
  }
  /** The text without white space at its ends. */
  trim(): Gives<string, Value, Names> {
    return this.scalar("trim");
  }
  /** Whether the text starts with another, in the same letter case. */
  startsWith<O extends Text>(text: O): Gives<boolean, Value, Names, O> {
    return this.scalar("startsWith", [text]);
  }
  /** Whether the text ends with another, in the same letter case. */
  endsWith<O extends Text>(text: O): Gives<boolean, Value, Names, O> {
    return this.scalar("endsWith", [text]);
  }
  /** Whether the text holds another, in the same letter case. */
  includes<O extends Text>(text: O): Gives<boolean, Value, Names, O> {
    return this.scalar("includes", [text]);
  }
  /** The text followed by others. Values of other types are cast to text, and any null gives null. */
  concat<O extends Operand[]>(...others: O): Gives<string, Value, Names, O[number]> {
    return this.scalar("concat", others);
  }
  /** The code points from `start` up to `end`, counted from 0. A negative one counts from the end. */
  slice(start: number, end?: number): Gives<string, Value, Names> {
    return this.scalar("slice", [], {
      start: wholeNumber("slice: start", start),
      end: end === undefined ? null : wholeNumber("slice: end", end),
    });
  }
  /** Replaces every occurrence of some text. Neither argument is a pattern. */
  replaceAll(search: string, replacement: string): Gives<string, Value, Names> {
    return this.scalar("replaceAll", [], {
      search: someText("replaceAll: the text to find", search),
      replacement: replacement === "" ? "" : someText("replaceAll: the replacement", replacement),
    });
  }
  /** One piece of the text between separators, from 0, or from the end if negative. Null if there is none. */
  splitPart(separator: string, position: number): Expr<string | null, Names> {
    return this.scalar("splitPart", [], {
      separator: someText("splitPart: the separator", separator),
      position: wholeNumber("splitPart: the position", position),
    });
  }
  /** Fills the text on the left up to a width. Longer text is left whole. */
  padStart(width: number, fill = " "): Gives<string, Value, Names> {
    return this.pad("padStart", width, fill);
  }
  /** Fills the text on the right up to a width. Longer text is left whole. */
  padEnd(width: number, fill = " "): Gives<string, Value, Names> {
    return this.pad("padEnd", width, fill);
  }

  private pad<V>(name: string, width: number, fill: string): Expr<V, Names> {
    return this.scalar(name, [], {
      width: wholeNumber(`${name}: the width`, width, 0, WIDEST),
      fill: someText(`${name}: the fill`, fill),
    });
  }
}
