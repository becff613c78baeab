import { badInput, describeValue } from "../errors.js";
import type { AnyFrame } from "../lazy/common-verbs.js";
import { bindPipelines } from "../lazy/join-steps.js";
import { wrapPipeline } from "../lazy/lazy-frame.js";
import type { LazyFrame } from "../lazy/lazy-frame.js";
import { isLazy } from "../lazy/pipeline.js";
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
type AnyEntry = Entry | LazyFrame<unknown> | AnyFrame<unknown>;
type Entries = readonly AnyEntry[] | ReadonlyMap<string, AnyEntry> | Readonly<Record<string, AnyEntry>>;

type RowOf<E> = E extends { collect(): Promise<infer Collected> } ? RowIn<Collected> : never;

/** One lazy frame among those bound makes the result lazy. */
type Bound<E, Row> = [E] extends [Entry]
  ? Frame<Row>
  : [Extract<E, { showQuery: unknown }>] extends [never]
    ? AnyFrame<Row>
    : LazyFrame<Row>;

type EntryIn<F> = F extends readonly (infer E)[]
  ? E
  : F extends ReadonlyMap<string, infer E>
    ? E
    : F[keyof F];
type FirstIn<F> = F extends readonly [infer Head extends object, ...unknown[]] ? Head : EntryIn<F>;

/** The rows of some frames, one after another. They come in an array, or by name. A null is skipped. */
export function bindRows<
  const F extends Entries,
  By extends "name" | "position" = "name",
  Id extends string = never,
  Target extends string = never,
>(
  frames: F,
  options: BindRowsOptions & { readonly by?: By; readonly id?: Id; readonly geometryName?: Target } = {},
): Bound<
  EntryIn<F>,
  BoundRows<
    RowOf<EntryIn<F>>,
    RowOf<FirstIn<F>>,
    By,
    Record<NoInfer<Id>, F extends readonly unknown[] ? number : string>,
    NoInfer<Target>
  >
> {
  return asVerb("bindRows", () => {
    const entries = entriesOf(frames);
    return entries.some(([, entry]) => isLazy(entry))
      ? wrapPipeline(bindPipelines(entries, options))
      : new Frame(bindTableRows(labelled(entries), options));
  }) as never;
}

/** The columns of some frames, side by side. The first geometry stays the active one. A null is skipped. */
export function bindCols<const F extends readonly Entry[]>(frames: F): Frame<BoundColumns<F>> {
  refuseSurplus("bindCols", arguments, 1, "Put the frames in an array.");
  return new Frame(asVerb("bindCols", () => bindTableColumns(labelled(entriesOf(frames)))));
}

type Given = [label: string | number, frame: unknown];

function entriesOf(frames: unknown): Given[] {
  if (!Array.isArray(frames) && !(frames instanceof Map) && !isPlainObject(frames))
    throw badInput(`expected the frames in an array or an object, not ${describeValue(frames)}.`);
  const entries: Given[] = isPlainObject(frames) ? Object.entries(frames) : [...frames.entries()];
  return entries.filter(([, entry]) => entry != null);
}

/** The tables of the frames given. For none, it is one with no rows or columns. */
function labelled(entries: readonly Given[]): Labelled[] {
  const tables = entries.map(([label, entry]): Labelled => [label, tableOf(entry, placeOf(label))]);
  return tables.length > 0 ? tables : [[0, createTable([], {})]];
}
