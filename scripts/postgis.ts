// npm run postgis                  prints the URL of a throwaway server, which runs until it is interrupted
// npm run postgis -- COMMAND...    runs a command with POSTGIS_URL set, and then stops the server
// `--shards [N]`, before any command, starts N more servers, or two. Their URLs follow the first, a line each,
// and are in POSTGIS_SHARD_URLS with spaces between them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startServers } from "./postgis-server.js";

const MOST_SHARDS = 16;

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run postgis -- [--shards [N]] [COMMAND...]`);
  process.exit(2);
}

/** Takes the option off the front of the arguments. */
function takeShardCount(words: string[]): number {
  const option = /^--shards(?:=(.*))?$/.exec(words[0] ?? "");
  if (!option) return 0;
  words.shift();
  const count = option[1] ?? (/^-?\d/.test(words[0] ?? "") ? words.shift() : "2");
  if (/^\d+$/.test(count) && Number(count) <= MOST_SHARDS) return Number(count);
  return refuse(`--shards takes a whole number up to ${MOST_SHARDS}, not "${count}".`);
}

const words = process.argv.slice(2);
const shardCount = takeShardCount(words);
const [command, ...args] = words[0] === "--" ? words.slice(1) : words;
if (command?.startsWith("-")) refuse(`There is no option ${command}.`);

// These listeners stay, since npm passes on a second signal, which would end this before the servers stop.
const interrupted = new Promise((resolve) => {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
});
const { urls, stop } = await startServers(1 + shardCount);
try {
  if (command === undefined) {
    console.log(urls.join("\n"));
    const keepAlive = setInterval(() => undefined, 2 ** 30);
    await interrupted;
    clearInterval(keepAlive);
  } else {
    const child = spawn(command, args, {
      stdio: "inherit",
      env: { ...process.env, POSTGIS_URL: urls[0], POSTGIS_SHARD_URLS: urls.slice(1).join(" ") },
    });
    void interrupted.then(() => child.kill());
    const [code] = (await once(child, "exit")) as [number | null];
    process.exitCode = code ?? 1;
  }
} finally {
  await stop();
}
