import { Command, InvalidArgumentError } from "commander";
import { printCapabilities } from "../capability-table.js";
import type { Examination } from "../kit/examine.js";
import { printJson } from "../output.js";
import { FAILED } from "../run.js";

export const check = new Command("check")
  .description("test an adapter against the laws of a backend")
  .argument("<module>", "a JavaScript file, a package's folder or a package's name")
  .option("--seed <number>", "choose other random inputs", wholeNumber, 1)
  .option("--json", "print JSON")
  .action(async (module: string, { seed, json }: { seed: number; json?: boolean }) => {
    const { examine } = await import("../kit/examine.js");
    const results = await examine(module, seed);
    if (results.some(({ failures }) => failures.length > 0)) process.exitCode = FAILED;
    if (json) return printJson(results);
    printCapabilities(Object.fromEntries(results.map(({ name, capabilities }) => [name, capabilities])));
    results.forEach(printFindings);
  });

function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function printFindings({ name, checked, failures, unchecked }: Examination): void {
  for (const { member, law, input, message } of failures) {
    console.log(`\n${member} breaks the law that it ${law}.`);
    if (input !== "") console.log(`  input:  ${input}`);
    console.log(`  result: ${message}`);
  }
  console.log(`\n${name}: ${checked} checks, ${failures.length} failed.`);
  if (unchecked.length > 0)
    console.log(`Not tested, as they declined every input or rest on a failure: ${unchecked.join(", ")}.`);
}
