// npm run postgis                  prints the URL of a throwaway server, which runs until it is interrupted
// npm run postgis -- COMMAND...    runs a command with POSTGIS_URL set, and then stops the server
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startServer } from "./postgis-server.js";

const [command, ...args] = process.argv.slice(2);
const interrupted = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
const server = await startServer();
try {
  if (command === undefined) {
    console.log(server.url);
    const keepAlive = setInterval(() => undefined, 2 ** 30);
    await interrupted;
    clearInterval(keepAlive);
  } else {
    const child = spawn(command, args, {
      stdio: "inherit",
      env: { ...process.env, POSTGIS_URL: server.url },
    });
    void interrupted.then(() => child.kill());
    const [code] = (await once(child, "exit")) as [number | null];
    process.exitCode = code ?? 1;
  }
} finally {
  await server.stop();
}
