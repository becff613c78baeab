// Holds the project in the current folder to the rules of .dependency-cruiser.js.
import { cruise, format, type ICruiseResult } from "dependency-cruiser";
import extractOptions from "dependency-cruiser/config-utl/extract-depcruise-options";
import extractTsConfig from "dependency-cruiser/config-utl/extract-ts-config";

const options = await extractOptions("./.dependency-cruiser.js");
const { output } = await cruise(["."], options, undefined, { tsConfig: extractTsConfig("tsconfig.json") });
const result = output as ICruiseResult;

// With a TypeScript release that it does not know, dependency-cruiser skips every .ts file and passes.
if (!result.modules.some(({ source }) => source === "core/index.ts")) {
  throw new Error("dependency-cruiser did not read core/index.ts. Does it support this TypeScript version?");
}

const report = await format(result, { outputType: "err" });
console.log(report.output);
process.exitCode = report.exitCode === 0 ? 0 : 1;
