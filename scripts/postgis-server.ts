import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { chown, mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);

/** A throwaway PostgreSQL with PostGIS. */
export interface Server {
  readonly url: string;
  /** Stops it and deletes its data. */
  stop(): Promise<void>;
}

/** The folder of programs of the newest Debian PostgreSQL that has PostGIS, or `null`. */
export function postgresPrograms(): string | null {
  const home = "/usr/lib/postgresql";
  const version = (existsSync(home) ? readdirSync(home) : [])
    .sort((a, b) => Number(b) - Number(a))
    .find((each) => existsSync(`/usr/share/postgresql/${each}/extension/postgis.control`));
  return version === undefined ? null : join(home, version, "bin");
}

/** PostgreSQL refuses to run as root, so root runs it as Debian's own account for it. */
async function account(): Promise<{ uid: number; gid: number } | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const id = async (flag: string): Promise<number> => Number((await run("id", [flag, "postgres"])).stdout);
  return { uid: await id("-u"), gid: await id("-g") };
}

function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().once("error", reject);
    probe.listen(0, "127.0.0.1", () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

/** Starts a server on a free loopback port, with a random password and its data in a temporary folder. */
export async function startServer(): Promise<Server> {
  const programs = postgresPrograms();
  if (programs === null) throw new Error("PostGIS is not installed. On Debian: postgresql-15-postgis-3.");
  const [owner, folder] = [await account(), await mkdtemp(join(tmpdir(), "geoframe-postgis-"))];
  const [data, passwordFile] = [join(folder, "data"), join(folder, "password")];
  const password = randomBytes(12).toString("hex");
  const program = (name: string, ...args: string[]): Promise<unknown> =>
    run(join(programs, name), args, { ...owner, cwd: folder });
  async function stop(): Promise<void> {
    if (existsSync(join(data, "postmaster.pid")))
      await program("pg_ctl", "stop", "-D", data, "-m", "immediate");
    await rm(folder, { recursive: true, force: true });
  }
  try {
    await writeFile(passwordFile, password);
    if (owner) await chown(folder, owner.uid, owner.gid);
    const access = ["-U", "postgres", "-A", "scram-sha-256", "--pwfile", passwordFile];
    await program("initdb", "-D", data, ...access, "-E", "UTF8", "--locale=C.UTF-8", "--no-sync");
    const port = await freePort();
    // PostGIS's high cost estimates set off JIT compilation that takes longer than most queries.
    const settings = `-p ${port} -h 127.0.0.1 -k '' -c fsync=off -c jit=off`;
    await program(
      "pg_ctl",
      "start",
      "-w",
      "-t",
      "300",
      "-D",
      data,
      "-l",
      join(folder, "log"),
      "-o",
      settings,
    );
    const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
    await run(
      join(programs, "psql"),
      ["-X", "-h", "127.0.0.1", "-p", String(port), "-U", "postgres", "-c", "CREATE EXTENSION postgis"],
      {
        env: { ...process.env, PGPASSWORD: password },
      },
    );
    return { url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Starts some servers at once. If any fails, none is left running. */
export async function startServers(count: number): Promise<{ urls: string[]; stop(): Promise<void> }> {
  const attempts = await Promise.allSettled(Array.from({ length: count }, startServer));
  const servers = attempts.flatMap((attempt) => (attempt.status === "fulfilled" ? attempt.value : []));
  const stop = async (): Promise<void> => void (await Promise.all(servers.map((server) => server.stop())));
  const failed = attempts.find((attempt) => attempt.status === "rejected");
  if (!failed) return { urls: servers.map(({ url }) => url), stop };
  await stop();
  throw failed.reason;
}
