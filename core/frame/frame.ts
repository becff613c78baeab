import { CubeVerbs } from "./cube-verbs.js";
import type { LooseRow } from "./row-types.js";

/** An immutable table whose rows have the type `Row`. Make one with `frame`, `fromGeoJSON` or `read`. */
export class Frame<
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment -- Only a doc comment reaches the declarations.
  /** @ts-ignore A frame is immutable, so one with more columns serves for one with fewer. The compiler cannot prove it. */
  out Row = LooseRow,
> extends CubeVerbs<Row> {}
