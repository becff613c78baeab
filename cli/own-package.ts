import { createRequire } from "node:module";
import { dirname } from "node:path";

const require = createRequire(import.meta.url);
const path = require.resolve("geoframe/package.json");

/** The installed geoframe that this command belongs to. */
export const ownPackage = {
  ...(require(path) as { version: string; devDependencies: Record<string, string> }),
  folder: dirname(path),
};
