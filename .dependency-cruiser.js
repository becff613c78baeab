import { builtinModules } from "node:module";

/** Core's layers, bottom to top. Each may import its own layer and those before it. */
const CORE_LAYERS = {
  "root-files": "^core/(?!index\\.ts$)[^/]+$",
  "geometry-and-crs": "^core/(geometry|crs)/",
  backend: "^core/backend/",
  table: "^core/table/",
  expr: "^core/expr/",
  "verbs-and-spatial": "^core/(verbs|spatial)/",
  roles: "^core/roles/",
  "frame-and-lazy": "^core/(frame|lazy)/",
};
const CORE_ENTRY = "^core/index\\.ts$";

/** All that core may import from npm. Naming what is allowed keeps out engines yet to be written, too. */
const CORE_PACKAGES = [
  "@types/geojson",
  "flatbush",
  "fp-ts",
  "geographiclib-geodesic",
  "io-ts",
  "proj4",
  "reflect-metadata",
  "robust-predicates",
  "tsyringe",
];

const SHIPPED = "^(index\\.ts$|(core|epsg|adapters|io|plot|conformance|fp|cli)/)";
const BUILT_IN = `^(node:|(${builtinModules.join("|")})$)`;
const TYPES_ONLY = ["type-only", "type-import"];

const forbid = (name, from, to) => ({ name, severity: "error", from, to });
const layers = Object.values(CORE_LAYERS);

export default {
  forbidden: [
    ...Object.entries(CORE_LAYERS).map(([name, path], level) =>
      forbid(
        `${name}-imports-only-downward`,
        { path },
        { path: "^core/", pathNot: layers.slice(0, level + 1) },
      ),
    ),
    forbid("core-folder-has-a-layer", {}, { path: "^core/", pathNot: [...layers, CORE_ENTRY] }),
    forbid(
      "core-imports-no-engine-or-platform",
      { path: "^core/" },
      { pathNot: ["^core/", `node_modules/(${CORE_PACKAGES.join("|")})/`] },
    ),
    forbid(
      "adapter-sees-only-core-entry",
      { path: "^adapters/([^/]+)/" },
      { path: SHIPPED, pathNot: ["^adapters/$1/", CORE_ENTRY] },
    ),
    forbid(
      "adapter-imports-core-by-name",
      { path: "^adapters/" },
      { path: CORE_ENTRY, dependencyTypesNot: ["aliased"] },
    ),
    forbid(
      "library-stands-on-core-alone",
      { path: "^(epsg|io|conformance)/" },
      { path: SHIPPED, pathNot: ["^$1/", "^core/"] },
    ),
    forbid("fp-stands-on-core-and-io", { path: "^fp/" }, { path: SHIPPED, pathNot: "^(fp|core|io)/" }),
    forbid("plot-stands-on-core-and-io", { path: "^plot/" }, { path: SHIPPED, pathNot: "^(plot|core|io)/" }),
    forbid(
      "browser-code-loads-node-lazily",
      { path: SHIPPED, pathNot: "^(cli|adapters/postgis)/" },
      { path: BUILT_IN, dynamic: false, dependencyTypesNot: TYPES_ONLY },
    ),
    forbid("no-runtime-cycle", {}, { circular: true, viaOnly: { dependencyTypesNot: TYPES_ONLY } }),
    forbid(
      "source-imports-only-dependencies",
      { path: SHIPPED },
      { dependencyTypes: ["npm-dev", "npm-no-pkg", "npm-unknown"], dependencyTypesNot: ["npm", "npm-peer"] },
    ),
    forbid(
      "source-imports-no-tooling",
      { path: SHIPPED },
      { path: "^(test|bench|examples|playground|scripts|templates)/" },
    ),
    forbid("import-resolves", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^(dist|playground/dist|test/.*\\.test\\.ts|templates)(/|$)" },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default", "types"],
      mainFields: ["module", "main", "types"],
    },
  },
};
