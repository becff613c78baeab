// PostgreSQL has no window form of count(DISTINCT) or percentile_cont, so these are put in terms that it has.
import type { ColumnType, LazyTerm } from "geoframe/core";
import type { CallTerm } from "./context.js";

function term(kind: CallTerm["kind"], name: string, args: LazyTerm[], type: ColumnType = "number"): CallTerm {
  return { kind, name, args, options: {}, type, crs: null };
}

const scalar = (name: string, ...args: LazyTerm[]): LazyTerm => term("scalar", name, args);
const constant = (value: number | null): LazyTerm => ({
  kind: "literal",
  value,
  type: value === null ? "null" : "number",
  crs: null,
});
const equal = (a: LazyTerm, b: LazyTerm): LazyTerm => term("scalar", "eq", [a, b], "boolean");
const cast = (value: LazyTerm, type: ColumnType): LazyTerm =>
  value.type === type
    ? value
    : { ...term("scalar", "cast", [value], type), options: { onInvalid: "null", zone: "UTC" } };

function quantile(given: LazyTerm, probability: number, type: ColumnType): LazyTerm {
  const value = cast(given, "number");
  const present = term("aggregate", "sum", [
    term("scalar", "not", [term("scalar", "isNull", [value], "boolean")], "boolean"),
  ]);
  const wanted = scalar("mul", scalar("sub", present, constant(1)), constant(probability));
  const place = scalar("sub", term("window", "place", [value]), constant(1));
  const [below, above] = ["floor", "ceil"].map((side) =>
    term("aggregate", "max", [scalar("caseWhen", equal(place, scalar(side, wanted)), value, constant(null))]),
  );
  const part = scalar("sub", wanted, scalar("floor", wanted));
  const between = scalar(
    "add",
    scalar("mul", scalar("sub", constant(1), part), below),
    scalar("mul", part, above),
  );
  return cast(scalar("caseWhen", equal(below, above), below, between), type);
}

/** The same value for each row, from functions that can all be windows. */
export function asWindow(call: CallTerm): LazyTerm {
  const { kind, name, args, options, type } = call;
  if (kind !== "aggregate") return call;
  if (name === "nDistinct")
    return scalar(
      "coalesce",
      term("aggregate", "max", [term("window", "denseRank", [args[0]])]),
      constant(0),
    );
  if (name === "median" || name === "quantile")
    return quantile(args[0], (options.probability ?? 0.5) as number, type);
  return call;
}
