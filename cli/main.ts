#!/usr/bin/env node
import { Command } from "commander";
import { backends } from "./commands/backends.js";
import { check } from "./commands/check.js";
import { convert } from "./commands/convert.js";
import { dissolve } from "./commands/dissolve.js";
import { info } from "./commands/info.js";
import { join } from "./commands/join.js";
import { newAdapter } from "./commands/new-adapter.js";
import { plot } from "./commands/plot.js";
import { ownPackage } from "./own-package.js";
import { run } from "./run.js";

// A command's file holds its arguments and help. It imports its work only when it runs, so --help is quick.
const COMMANDS = [info, convert, join, dissolve, plot, backends, check, newAdapter];

const program = new Command("geoframe")
  .description("A spatial data frame whose geometry can be held by any engine")
  .version(ownPackage.version);

await run(program, COMMANDS);
