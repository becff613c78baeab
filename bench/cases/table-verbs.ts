import * as arquero from "arquero";
import { col, desc, frame, max, n, sum } from "geoframe";
import type { Frame } from "geoframe";
import { built } from "../built.js";
import { compare } from "../harness.js";
import type { Contender } from "../harness.js";
import { randomPoints } from "../inputs.js";

const ROWS = 1_000_000;
const KEYS = 1000;

const { x, y } = randomPoints(ROWS, { xmin: 0, ymin: 0, xmax: KEYS, ymax: 100 });
const facts = {
  key: Array.from(x, (value) => `key ${Math.floor(value)}`),
  amount: y.map(Math.floor),
  score: x,
};
const labels = {
  key: Array.from({ length: KEYS }, (_, i) => `key ${i}`),
  rate: Float64Array.from({ length: KEYS }, (_, i) => i / 8),
};
const [ourFacts, ourLabels] = [frame(facts), frame(labels)];
const [theirFacts, theirLabels] = [arquero.table(facts), arquero.table(labels)];
const { op } = arquero;

/** Both libraries put off copying rows, so each is timed until it has every column of its result in memory. */
function race(job: string, ours: () => Frame, theirs: () => arquero.ColumnTable): void {
  const geoframe: Contender = () => {
    const result = built(ours());
    return () => result.columnNames.map((name) => result.pull(name));
  };
  const peer: Contender = () => {
    const result = theirs().reify();
    return () => result.columnNames().map((name) => Array.from(result.array(name)));
  };
  compare(`${job}, a million rows`, geoframe, [{ name: "Arquero", run: peer, target: 2 }]);
}

race(
  "Group and summarise",
  () => ourFacts.summarise({ rows: n(), total: sum("amount"), high: max("score") }, { by: "key" }),
  () =>
    theirFacts.groupby("key").rollup({ rows: op.count(), total: op.sum("amount"), high: op.max("score") }),
);
race(
  "Sort",
  () => ourFacts.arrange("amount", desc("score")),
  () => theirFacts.orderby("amount", arquero.desc("score")),
);
race(
  "Join",
  () => ourFacts.innerJoin(ourLabels, { by: "key" }),
  () => theirFacts.join(theirLabels, "key"),
);
race(
  "Filter and mutate",
  () => ourFacts.filter(col("amount").gt(49)).mutate({ worth: col("amount").mul(col("score")) }),
  // Arquero compiles the source text of a function, so text is the same to it.
  () => theirFacts.filter("d.amount > 49").derive({ worth: "d.amount * d.score" }),
);
