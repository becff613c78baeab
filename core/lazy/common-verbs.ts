import type { Frame } from "../frame/frame.js";
import type { CollectOptions, LazyFrame } from "./lazy-frame.js";

export interface CommonVerbs<Row, Kind> {
  collect(options?: CollectOptions): Promise<Frame<Row>>;
  filter(...conditions: Parameters<Frame<Row>["filter"]>): Kind extends "lazy" ? LazyFrame<Row> : never;
}
