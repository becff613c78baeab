import { bindRows, col, everything, frame, mean, sum } from "geoframe";
import type { Frame } from "geoframe";
import { columns, rows } from "./columns.js";

const readings = frame([{ site: "pier", at: new Date(0), rain: 1, wind: 2 }]);
const owners = frame([{ site: "pier", at: 1, owner: "port" }]);

const timed = readings.withTime("at");
columns(timed.select("rain"))("rain", "at");
columns(timed.rename({ seen: "at" }).transmute({ a: 1 }))("a", "seen");
columns(timed.withTime("wind").select("rain"))("rain", "wind");
columns(timed.pick("rain").select("rain"))("rain");
columns(timed.dropTime())("site", "rain", "wind");
columns(timed.summarise({ a: sum("rain") }).select("a"))("a");
columns(timed.summarise({ at: mean("at"), a: 1 }).select("a"))("a", "at");
columns(timed.leftJoin(owners, { by: "site" }).select("owner"))("owner", "at_x");
columns(owners.leftJoin(timed, { by: "site" }).select("owner"))("owner", "at_y");
columns(bindRows([timed, timed]).distinct("site"))("site", "at");
columns(timed.nest({ by: "site" }).unnest("data").select("rain"))("rain", "at");

const series = readings.asSeries({ key: "site", index: "at" });
columns(series.select("rain"))("rain", "site", "at");
columns(series.dropSeries().select("rain"))("rain");
columns(series.pick("site", "rain").select("rain"))("rain");
columns(series.summarise({ a: sum("rain") }).select("a"))("a", "at");
columns(series.summarise({ a: 1 }, { by: "wind" }).select("a"))("a", "at", "wind");
columns(series.count("site").select("n"))("n");
columns(series.pivotLonger(everything()).select("value"))("value", "site", "at", "name");
columns(series.nest({ by: "site" }).pull("data")[0].select("rain"))("rain", "at");
rows<{ site: string; gaps: boolean }>()(series.hasGaps());
rows<{ site: string; at: Date; rain: number; wind: number | null }>()(series.fillGaps({ fill: { rain: 0 } }));
series.fillGaps({ fill: { rain: (days) => days.pull("rain")[0], wind: mean("wind") } });
rows<{ site: string; month: Date; rain: number }>()(
  series
    .indexBy({ month: col("at").floorDate("month") })
    .groupBy("site")
    .summarise({ rain: sum("rain") }),
);
columns(series.indexBy({ year: (row) => row.at.getUTCFullYear() }).summarise({ a: 1 }))("year", "a");

export const fewer: Frame<{ rain: number }> = series;
export const loose: Frame = series.withTime("at").groupBy("site");
loose
  .asSeries({ index: "t" })
  .fillGaps({ fill: { any: 0 } })
  .dropTime()
  .hasGaps()
  .pull("any");
