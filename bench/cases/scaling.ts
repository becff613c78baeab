import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { atMost } from "../harness.js";

const script = fileURLToPath(new URL("../scaled-job.ts", import.meta.url));

for (const [job, name] of [
  ["points", "Joining 2 million points to US counties, over 200,000"],
  ["vertices", "Joining points to a polygon of a million vertices, over 100,000"],
  ["neighbours", "Finding which of 25,000 squares touch, over 2,500"],
  ["dissolve", "Dissolving squares of 200,000 vertices, over 20,000"],
]) {
  const [small, large] = ["1", "10"].map((scale) =>
    execFileSync(process.execPath, [...process.execArgv, script, job, scale], { encoding: "utf8" })
      .split(" ")
      .map(Number),
  );
  atMost(`${name}: time`, large[0] / small[0], 13);
  if (!Number.isNaN(small[1])) atMost(`${name}: peak memory, with the inputs`, large[1] / small[1], 11);
}
