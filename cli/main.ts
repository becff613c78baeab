#!/usr/bin/env node
import { Command } from "commander";
import { backends } from "./commands/backends.js";
import { check } from "./commands/check.js";
import { newAdapter } from "./commands/new-adapter.js";
import { ownPackage } from "./own-package.js";
import { run } from "./run.js";

// A command's file holds its arguments and help. It imports its work only when it runs, so --help is quick.
const COMMANDS = [backends, check, newAdapter];

const program = new Command("geoframe")
  .description("A spatial data frame whose geometry can be held by any engine")
  .version(ownPackage.version);

await run(program, COMMANDS);
