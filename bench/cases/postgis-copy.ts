import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { frame } from "geoframe";
import { compareTimed } from "../harness.js";
import { CONTIGUOUS_STATES, randomPoints } from "../inputs.js";
import { timing, withPostgis } from "../postgis.js";
import { scratchFolder } from "../scratch.js";

const ROWS = 200_000;
const MOST_OVERHEAD = 2;

const coordinates = randomPoints(ROWS, CONTIGUOUS_STATES);
const ids = Array.from({ length: ROWS }, (_, id) => id);
const columns = { id: ids, name: ids.map((id) => `site ${id % 5000}`), value: coordinates.x, ...coordinates };
const sites = frame(columns, { x: "x", y: "y", crs: 4326 }).select("id", "name", "value").transform(5070);

await withPostgis("Copying to PostGIS", async ({ db, pool, url }) => {
  const file = join(scratchFolder(), "sites.tsv");
  const psql = (...commands: string[]): Promise<unknown> =>
    promisify(execFile)("psql", [
      url,
      "-X",
      "-1",
      "-v",
      "ON_ERROR_STOP=1",
      ...commands.flatMap((each) => ["-c", each]),
    ]);
  async function takeSummary(): Promise<unknown> {
    const { rows } = await pool.query("SELECT count(*), sum(id), max(name), ST_Extent(geometry) FROM sites");
    await pool.query("DROP TABLE sites");
    return rows;
  }
  const ours = timing(() => db.copy(sites, "sites").then(() => takeSummary));
  await db.copy(sites, "sites");
  await psql(`\\copy sites TO '${file}'`, "DROP TABLE sites");

  // psql starts from a file that is already in COPY's format, and ends with the same index and statistics.
  const run = timing(() =>
    psql(
      "CREATE TABLE sites (id float8, name text, value float8, geometry geometry)",
      `\\copy sites FROM '${file}'`,
      "CREATE INDEX ON sites USING gist (geometry)",
      "ANALYZE sites",
    ).then(() => takeSummary),
  );
  const peer = { name: "psql's \\copy", run, target: 1 / MOST_OVERHEAD };
  await compareTimed("PostGIS: copy and index 200,000 points", ours, peer);
});
