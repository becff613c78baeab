import { flagFor } from "./flags.js";

/** An option in a sentence of advice, with its value if it has one: `Pass layer`, `or decimal: ","`. */
const ADVICE =
  /(?<=\b(?:[Pp]ass|raise|that as) )(\w+)\b(?!: )|\b(\w+): (?:"([^"]*)"|\{ ("[^"]*"): "(\w+)" \})/g;

/** The library's advice about reading or writing, with flags in place of options. */
export function inFlagTerms(message: string, side: "reading" | "writing", prefix = ""): string {
  return message.replace(
    ADVICE,
    (whole, bare?: string, name?: string, value?: string, column?: string, type?: string) => {
      const flag = flagFor(bare ?? name ?? "", side, prefix);
      if (flag === undefined) return whole;
      return bare ? flag : `${flag} ${value ?? `${column}=${type}`}`;
    },
  );
}
