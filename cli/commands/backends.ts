import { Command } from "commander";
import { loadBackend, OUR_BACKENDS } from "../adapters.js";
import { printCapabilities } from "../capability-table.js";
import { printJson } from "../output.js";

export const backends = new Command("backends")
  .description("show how each of geoframe's backends comes by each member")
  .option("--json", "print JSON")
  .action(async ({ json }: { json?: boolean }) => {
    const { capabilities } = await import("geoframe/core");
    await Promise.all(OUR_BACKENDS.map(loadBackend));
    const table = Object.fromEntries(OUR_BACKENDS.map((name) => [name, capabilities(name)]));
    if (json) printJson(table);
    else printCapabilities(table);
  });
