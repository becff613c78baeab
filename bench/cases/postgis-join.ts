import { frame } from "geoframe";
import type { LazyFrame } from "geoframe";
import { compareTimed } from "../harness.js";
import { CONTIGUOUS_STATES, counties, randomPoints } from "../inputs.js";
import { timing, withPostgis } from "../postgis.js";

const POINTS = 100_000;
const MOST_OVERHEAD = 1.1;
const METRES = 5000;

const geometry = counties();
const areas = frame({ county: geometry.map((_, i) => i), geometry }, { crs: 4326 }).makeValid();
const points = frame({ ...randomPoints(POINTS, CONTIGUOUS_STATES) }, { x: "x", y: "y", crs: 4326 }).select();

await withPostgis("Spatial joins in PostGIS", async ({ db, pool }) => {
  async function race(job: string, joined: LazyFrame, condition: string): Promise<void> {
    const query = joined.count("county", { geometry: "drop" });
    if (!/Index Cond: .*geometry/.test(await query.explain()))
      throw new Error(`${job}: no spatial index is used.`);
    const byHand = `SELECT county, count(*)::int AS n FROM points p JOIN areas a ON ${condition} GROUP BY 1 ORDER BY 1`;
    const ours = timing(async () => {
      const counts = await query.collect();
      return () => counts.toRows();
    });
    const run = timing(async () => {
      const { rows } = await pool.query(byHand);
      return () => rows;
    });
    await compareTimed(job, ours, { name: "SQL by hand", run, target: 1 / MOST_OVERHEAD });
  }

  for (const crs of [4326, 5070]) {
    const [left, right] = await Promise.all([
      db.copy(points.transform(crs), "points", { replace: true }),
      db.copy(areas.clip(CONTIGUOUS_STATES).transform(crs), "areas", { replace: true }),
    ]);
    const within = left.spatialJoin(right, { predicate: "within", how: "inner" });
    await race(
      `PostGIS: 100,000 points in counties, EPSG:${crs}`,
      within,
      "ST_Within(p.geometry, a.geometry)",
    );

    const centres = await right.centroid().compute("areas", { replace: true });
    const near = left.spatialJoin(centres, { predicate: "withinDistance", distance: METRES, how: "inner" });
    const cast = crs === 4326 ? "::geography" : "";
    const condition = `ST_DWithin(p.geometry${cast}, a.geometry${cast}, ${METRES})`;
    await race(`PostGIS: 100,000 points within 5 km of centres, EPSG:${crs}`, near, condition);
  }
});
