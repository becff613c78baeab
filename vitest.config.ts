import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^geoframe$/, replacement: source("index.ts") },
      { find: /^geoframe\/(core|conformance|fp|plot)$/, replacement: source("$1/index.ts") },
      { find: /^geoframe\/(\w+)$/, replacement: source("adapters/$1/index.ts") },
    ],
  },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 },
});
