import { at, badInput, describeValue } from "../errors.js";
import { checkOptions, flag } from "../options.js";
import { Expr } from "./expr.js";
import type { Input, NamesOf } from "./expr.js";
import { call, keyNode } from "./expression.js";

interface CutOptions<Label> {
  /** A text or a number for each bin. The default is its interval, such as `"(0,10]"`. */
  readonly labels?: readonly Label[];
  /** Whether a bin holds its upper break, which is the default, or its lower one. */
  readonly right?: boolean;
  /** Whether the outermost break that no bin would hold joins its bin. */
  readonly includeLowest?: boolean;
}

/** The label of the bin that a number falls in, or null outside the breaks. */
export function cut<const I extends Input, const Label extends string | number = string>(
  input: I,
  breaks: readonly number[],
  options: CutOptions<Label> = {},
): Expr<NoInfer<Label> | null, NamesOf<I>> {
  return at("cut", () => {
    checkOptions(options, ["labels", "right", "includeLowest"]);
    checkBreaks(breaks);
    const right = flag("right", options.right, true);
    const includeLowest = flag("includeLowest", options.includeLowest);
    const labels = options.labels ?? intervals(breaks, right, includeLowest);
    checkLabels(labels, breaks.length - 1);
    const settings = { breaks: [...breaks], labels: [...labels], right, includeLowest };
    return new Expr(call("scalar", "cut", [keyNode(input)], settings));
  });
}

function checkBreaks(breaks: unknown): void {
  if (!Array.isArray(breaks) || breaks.length < 2)
    throw badInput(`the breaks must be an array of two or more numbers, not ${describeValue(breaks)}.`);
  const wrong = breaks.findIndex(
    (value, i) => typeof value !== "number" || (i > 0 && !(value > breaks[i - 1])),
  );
  if (wrong >= 0)
    throw badInput(
      `each break must be a number above the last, and break ${wrong} is ${describeValue(breaks[wrong])}.`,
    );
}

function checkLabels(labels: unknown, bins: number): void {
  if (!Array.isArray(labels) || labels.length !== bins)
    throw badInput(
      `labels needs one entry for each bin, which makes ${bins}, and is ${describeValue(labels)}.`,
    );
  if (!["string", "number"].some((type) => labels.every((label) => typeof label === type)))
    throw badInput("the labels must be all text or all numbers.");
}

function intervals(breaks: readonly number[], right: boolean, includeLowest: boolean): string[] {
  return breaks.slice(1).map((upper, bin) => {
    const opening = !right || (includeLowest && bin === 0) ? "[" : "(";
    const closing = right || (includeLowest && bin === breaks.length - 2) ? "]" : ")";
    return `${opening}${breaks[bin]},${upper}${closing}`;
  });
}
