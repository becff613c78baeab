import type { LazyQuery, LazyStep } from "geoframe/core";
import type { Select } from "./select.js";
import { stack } from "./steps/bind.js";
import { keyJoin } from "./steps/joins.js";
import { arrange, distinct, filter, project, summarise } from "./steps/rows.js";
import { slice } from "./steps/slices.js";
import { clip, nearestJoin, predicateJoin } from "./steps/spatial-joins.js";

/** The SELECT for one more step. `selectOf` opens the other frames of a join or a bind. */
export function applyStep(select: Select, step: LazyStep, selectOf: (other: LazyQuery) => Select): Select {
  switch (step.kind) {
    case "columns":
      return project(select, step);
    case "filter":
      return filter(select, step);
    case "arrange":
      return arrange(select, step);
    case "distinct":
      return distinct(select, step);
    case "slice":
      return slice(select, step);
    case "summarise":
      return summarise(select, step);
    case "bind":
      return stack([select, ...step.others.map(selectOf)], step.columns);
    case "clip":
      return clip(select, selectOf(step.mask), step);
    case "join": {
      const [other, { rule }] = [selectOf(step.other), step];
      if (rule.kind === "keys") return keyJoin(select, other, step, rule);
      return rule.kind === "nearest"
        ? nearestJoin(select, other, step, rule)
        : predicateJoin(select, other, step, rule);
    }
  }
}
