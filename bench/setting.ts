import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus, totalmem, type, arch } from "node:os";

const PACKAGES = ["geos-wasm", "jsts", "@turf/boolean-point-in-polygon", "arquero"];
const SF_VERSION = 'cat(format(packageVersion("sf")), "on GEOS", sf::sf_extSoftVersion()[["GEOS"]])';

/** The hardware, and the version of everything that is timed. */
export function setting(): string {
  const processors = cpus();
  const versions = [
    `Node ${process.versions.node}`,
    `GEOS in C ${printedBy("geos-config", "--version")}`,
    `sf ${printedBy("Rscript", "-e", SF_VERSION)}`,
    ...PACKAGES.map((name) => `${name} ${versionOf(name)}`),
  ];
  return (
    `${processors.length} cores of ${processors[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
    `${type()} on ${arch()}.\n${versions.join(", ")}.`
  );
}

function printedBy(command: string, ...args: string[]): string {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : "not installed";
}

function versionOf(name: string): string {
  const manifest = new URL(`../node_modules/${name}/package.json`, import.meta.url);
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}
