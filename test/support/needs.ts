import { spawnSync } from "node:child_process";
import { describe, test } from "vitest";

const command = (name: string, debianPackage: string) => ({
  present: () => spawnSync(name, ["--version"], { stdio: "ignore" }).error === undefined,
  fix: `install ${name} (Debian: ${debianPackage})`,
});

const NEEDS = {
  chromium: command("chromium", "chromium"),
  gdal: command("ogr2ogr", "gdal-bin"),
  proj: command("cs2cs", "proj-bin"),
  postgis: {
    present: () => Boolean(process.env.POSTGIS_URL),
    fix: "run the tests with npm run postgis -- npm test",
  },
  shards: {
    present: () => Boolean(process.env.POSTGIS_URL && process.env.POSTGIS_SHARD_URLS),
    fix: "run the tests with npm run postgis -- --shards 2 npm test",
  },
};

export type Need = keyof typeof NEEDS;

/** Whether something that npm cannot install is on this machine. */
export const has = (need: Need): boolean => NEEDS[need].present();

/** A suite that needs an outside program. Without it the suite says so and is skipped, or fails under CI. */
export function describeNeeding(need: Need, name: string, suite: () => void): void {
  if (has(need)) {
    describe(name, suite);
    return;
  }
  const reason = `"${name}" needs ${need}: ${NEEDS[need].fix}.`;
  test(name, ({ skip }) => {
    if (process.env.CI) throw new Error(reason);
    console.warn(`Skipped: ${reason}`);
    skip(reason);
  });
}
