import { createRequire } from "node:module";
import { dirname } from "node:path";

interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

const require = createRequire(import.meta.url);
const path = require.resolve("geoframe/package.json");

/** The installed geoframe that this command belongs to. */
export const ownPackage = { ...(require(path) as Manifest), folder: dirname(path) };
