// Written by `npm run generate:fp` from the methods of Frame. Do not edit.
import type { Frame } from "../../core/frame/frame.js";
import type { Flat } from "../../core/frame/row-types.js";
import type { ColumnDescription } from "../../core/verbs/describe.js";
import { pipeable } from "../pipeable.js";

type Described<Row> = Flat<Partial<Omit<Row, keyof ColumnDescription>> & ColumnDescription>;

/** A row for each column, with its type, counts, mean, spread and quartiles. Groups are described apart. */
export const describe: {
  <Row>(): (frame: Frame<Row>) => Frame<Described<Row>>;
} = /* @__PURE__ */ pipeable("describe");
