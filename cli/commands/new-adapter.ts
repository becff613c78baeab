import { Command, Option } from "commander";
import type { ScaffoldOptions } from "../kit/scaffold.js";
import { printJson } from "../output.js";

export const newAdapter = new Command("new-adapter")
  .description("write an adapter package that builds and passes its tests as it is")
  .argument("<name>", "the package's name, such as geoframe-openlayers")
  .option("--dir <dir>", "a new or empty folder (default: the name, without its scope)")
  .addOption(
    new Option("--start <kind>", "begin with a codec, or with just the three required members")
      .choices(["geojson", "wkb", "minimal"])
      .default("geojson"),
  )
  .option("--outlines", "add typed outlines of the optional members")
  .option(
    "--geoframe <spec>",
    "the version, path or URL of geoframe to develop with (default: a tarball of this one)",
  )
  .option("--json", "print JSON")
  .action(async (name: string, { json, ...options }: ScaffoldOptions & { json?: boolean }) => {
    const { scaffold } = await import("../kit/scaffold.js");
    const written = scaffold(name, options);
    if (json) return printJson(written);
    console.log(`Wrote the backend "${written.backend}" to ${written.dir}. In that folder:\n`);
    console.log(
      "  npm install\n  npm test\n\nThen put your library's geometries in place of src/geometry.ts.",
    );
  });
