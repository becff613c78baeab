import { refuseSurplus } from "../options.js";
import { describe } from "../verbs/describe.js";
import type { ColumnDescription } from "../verbs/describe.js";
import type { Frame } from "./frame.js";
import { CrsVerbs } from "./crs-verbs.js";
import type { Flat } from "./row-types.js";

/** The compiler does not know a frame's groups, so any column may be among the keys. */
type Described<Row> = Flat<Partial<Omit<Row, keyof ColumnDescription>> & ColumnDescription>;

export abstract class DescribeVerbs<Row> extends CrsVerbs<Row> {
  /** A row for each column, with its type, counts, mean, spread and quartiles. Groups are described apart. */
  describe(): Frame<Described<Row>> {
    refuseSurplus("describe", arguments, 0, "To describe some columns, pick them first.");
    return this.derive("describe", describe);
  }
}
