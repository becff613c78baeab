import { GeometryVerbs } from "./geometry-verbs.js";
import type { LooseRow } from "./row-types.js";

/** An immutable table whose rows have the type `Row`. Make one with `frame`, `fromGeoJSON` or `read`. */
export class Frame<Row = LooseRow> extends GeometryVerbs<Row> {}
