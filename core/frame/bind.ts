import { badInput, describeValue } from "../errors.js";
import { isPlainObject, refuseSurplus } from "../options.js";
import { tableOf } from "../table/table.js";
import { bindCols as bindTableColumns } from "../verbs/bind-columns.js";
import { bindRows as bindTableRows, placeOf } from "../verbs/bind-rows.js";
import type { BindRowsOptions, Labelled } from "../verbs/bind-rows.js";
import { asVerb } from "../warnings.js";
import { createTable } from "./create.js";
import { Frame } from "./frame.js";
import type { BoundColumns, BoundRows, RowIn } from "./join-types.js";

type Entry = Frame<unknown> | null | undefined;
type Entries = readonly Entry[] | ReadonlyMap<string, Entry> | Readonly<Record<string, Entry>>;

type EntryIn<F> = F extends readonly (infer E)[]
  ? E
  : F extends ReadonlyMap<string, infer E>
    ? E
    : F[keyof F];
type FirstIn<F> = F extends readonly [infer Head extends Frame<unknown>, ...unknown[]] ? Head : EntryIn<F>;

/** The rows of some frames, one after another. They come in an array, or by name. A null is skipped. */
export function bindRows<
  const F extends Entries,
  By extends "name" | "position" = "name",
  Id extends string = never,
  Target extends string = never,
>(
  frames: F,
  options: BindRowsOptions & { readonly by?: By; readonly id?: Id; readonly geometryName?: Target } = {},
): Frame<
  BoundRows<
    RowIn<EntryIn<F>>,
    RowIn<FirstIn<F>>,
    By,
    Record<NoInfer<Id>, F extends readonly unknown[] ? number : string>,
    NoInfer<Target>
  >
> {
  return new Frame(asVerb("bindRows", () => bindTableRows(labelled(frames), options)));
}

/** The columns of some frames, side by side. The first geometry stays the active one. A null is skipped. */
export function bindCols<const F extends readonly Entry[]>(frames: F): Frame<BoundColumns<F>> {
  refuseSurplus("bindCols", arguments, 1, "Put the frames in an array.");
  return new Frame(asVerb("bindCols", () => bindTableColumns(labelled(frames))));
}

/** The tables of the frames given. For none, it is one with no rows or columns. */
function labelled(frames: unknown): Labelled[] {
  if (!Array.isArray(frames) && !(frames instanceof Map) && !isPlainObject(frames))
    throw badInput(`expected the frames in an array or an object, not ${describeValue(frames)}.`);
  const entries: [string | number, unknown][] = isPlainObject(frames)
    ? Object.entries(frames)
    : [...frames.entries()];
  const tables = entries.flatMap(([label, entry]): Labelled[] =>
    entry == null ? [] : [[label, tableOf(entry, placeOf(label))]],
  );
  return tables.length > 0 ? tables : [[0, createTable([], {})]];
}
