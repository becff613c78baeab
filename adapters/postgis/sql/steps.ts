import type { LazyQuery, LazyStep } from "geoframe/core";
import { columnIn } from "./select.js";
import type { Select } from "./select.js";
import { unsupported } from "./value.js";

export function applyStep(select: Select, step: LazyStep, _selectOf: (other: LazyQuery) => Select): Select {
  if (step.kind !== "columns") throw unsupported(`${step.kind} has no SQL form`);
  const columns = [...step.columns].map(([name, term]) => {
    if (term.kind !== "column") throw unsupported("this expression has no SQL form");
    return [name, columnIn(select, term.name)] as const;
  });
  return { ...select, columns: new Map(columns) };
}
