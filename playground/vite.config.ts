import { defineConfig } from "vite";
import { sourceAliases } from "../scripts/entry-points.js";

export default defineConfig({
  resolve: { alias: sourceAliases },
  build: { target: "es2023", chunkSizeWarningLimit: 4000, reportCompressedSize: false },
  preview: { host: "127.0.0.1" },
});
