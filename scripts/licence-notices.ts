import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./entry-points.js";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The licence of each package that one of `files` (relative to the root) belongs to. */
export function licenceNotices(files: string[]): string {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => notice(join(root, folder)));
  const codes = readFileSync(join(root, "epsg/NOTICE.txt"), "utf8");
  return ["This build of geoframe contains the data and the packages below.\n", codes, ...notices].join(
    `\n${"-".repeat(80)}\n`,
  );
}

function notice(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8").trim();
  const { name, version } = JSON.parse(read("package.json")) as { name: string; version: string };
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copyright)/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot be copied into dist/.`);
  return `${name} ${version}\n\n${files.map(read).join("\n\n")}\n`;
}
