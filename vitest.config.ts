import { defineConfig } from "vitest/config";
import { sourceAliases } from "./scripts/entry-points.js";

/** These need a process of their own. The rest share one load of the source, which saves minutes. */
const ISOLATED = [
  "test/conformance/check-backend.test.ts",
  "test/core/crs/core-alone.test.ts",
  "test/core/backend/two-copies.test.ts",
  "test/core/expr/functions.test.ts",
  "test/io/archives.test.ts",
];

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: ISOLATED,
          isolate: false,
          setupFiles: "test/support/every-backend.ts",
        },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
