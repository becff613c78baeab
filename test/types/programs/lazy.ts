import { bindRows, col, desc, frame, n, sum } from "geoframe";
import type { AnyFrame, Frame, LazyFrame } from "geoframe";

type Sale = { shop: string; amount: number };
declare const lazy: LazyFrame<Sale>;
declare const loose: Frame;
const memory = frame([{ shop: "a", amount: 1, extra: true }]);

function totals(sales: AnyFrame<Sale>) {
  return sales
    .filter(col("amount").gt(0))
    .groupBy("shop")
    .summarise({ total: sum("amount"), rows: n() })
    .arrange(desc("total"))
    .collect();
}

export const fromMemory: number[] = (await totals(memory)).pull("total");
export const fromDatabase: string[] = (await totals(lazy)).pull("shop");
export const fromFile: AnyFrame = loose;
export const joined: LazyFrame<{ amount_y: number | null }> = lazy.leftJoin(memory, { by: "shop" });
export const bound: LazyFrame<Sale> = bindRows([lazy, memory.pick("shop", "amount")]);

// @ts-expect-error The column is misspelt.
lazy.select("shpo");
// @ts-expect-error The column has gone.
lazy.pick("shop").filter(col("amount").gt(0));
// @ts-expect-error The rows are not at hand.
lazy.pull("shop");
// @ts-expect-error The frame lacks a column that the function needs.
await totals(memory.pick("shop"));
