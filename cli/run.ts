import { CommanderError } from "commander";
import type { Command } from "commander";
import { GeoframeError } from "../core/errors.js";
import { printJson, printProblem } from "./output.js";

/** The exit code when a command could not do its work, or found a fault. */
export const FAILED = 1;
const MISUSED = 2;

/** Runs the command that the arguments name. An action only has to throw: the user sees no stack trace. */
export async function run(program: Command, commands: readonly Command[]): Promise<void> {
  let json = false;
  program.exitOverride().showHelpAfterError("Add --help to see the usage.");
  program.hook("preAction", (_, command) => void (json = command.opts().json === true));
  for (const command of commands) program.addCommand(command.copyInheritedSettings(program));

  const abort = (error: unknown): never => {
    report(error, json);
    process.exit();
  };
  process.on("uncaughtException", abort);
  // A reader that has seen enough, as `head` has, closes the pipe.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    error.code === "EPIPE" ? process.exit() : abort(error),
  );
  await program.parseAsync().catch((error: unknown) => report(error, json));
}

function report(error: unknown, json: boolean): void {
  if (error instanceof CommanderError) {
    // Commander has already printed the help, the version or its complaint.
    process.exitCode = error.exitCode === 0 ? 0 : MISUSED;
    return;
  }
  process.exitCode = FAILED;
  const message = error instanceof Error ? error.message : String(error);
  if (json) printJson({ error: { code: error instanceof GeoframeError ? error.code : null, message } });
  printProblem("error", message);
}
