import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { located } from "../../core/errors.js";
import { ownPackage } from "../own-package.js";

/** This geoframe, packed, so that a new package installs whether this one came from git, a file or a registry. */
export function ownTarball(): Uint8Array {
  const { folder, ...manifest } = ownPackage;
  const staging = mkdtempSync(join(tmpdir(), "geoframe-"));
  try {
    for (const part of [...manifest.files, "LICENSE"])
      cpSync(join(folder, part), join(staging, part), { recursive: true });
    // npm would run `prepare`, and an installed copy has no source to build from.
    writeFileSync(join(staging, "package.json"), JSON.stringify({ ...manifest, scripts: {} }, null, 2));
    execSync("npm pack --silent", { cwd: staging, stdio: "pipe" });
    return readFileSync(join(staging, `geoframe-${manifest.version}.tgz`));
  } catch (error) {
    throw located(
      "new-adapter: could not pack geoframe. Name one to install with --geoframe. The cause",
      error,
    );
  } finally {
    rmSync(staging, { recursive: true });
  }
}
