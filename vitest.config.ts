import { defineConfig } from "vitest/config";
import { entryPoints } from "./scripts/entry-points.js";

export default defineConfig({
  resolve: {
    alias: Object.entries(entryPoints).map(([name, source]) => ({
      find: new RegExp(`^${name}$`),
      replacement: source,
    })),
  },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 },
});
