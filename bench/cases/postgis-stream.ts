import "geoframe";
import { atMost, liveBytes } from "../harness.js";
import { withPostgis } from "../postgis.js";

const ROWS = Number(process.env.BENCH_STREAM_ROWS ?? 10_000_000);
const SAMPLES = 20;
const MOST_GROWTH_MIB = 16;

await withPostgis("Streaming from PostGIS", async ({ db, pool }) => {
  await pool.query(`CREATE VIEW many AS
    SELECT id, 'site ' || id AS name, ST_Point(id % 360 - 180, id % 170 - 85)::geometry(Point, 4326) AS geometry
    FROM (SELECT generate_series(1, ${ROWS}) AS id) AS ids`);
  const held: number[] = [];
  let seen = 0;
  for await (const batch of (await db.table("many")).stream()) {
    seen += batch.length;
    if (seen >= ((held.length + 1) * ROWS) / SAMPLES) held.push(liveBytes());
  }
  if (seen !== ROWS) throw new Error(`The stream gave ${seen} rows of ${ROWS}.`);
  const job = `PostGIS: MiB that live memory grows while ${ROWS.toLocaleString("en")} rows are streamed`;
  atMost(job, (Math.max(...held) - held[0]) / 2 ** 20, MOST_GROWTH_MIB);
});
