import { checkBackend } from "geoframe/conformance";
import type { CheckOptions, CheckReport } from "geoframe/conformance";
import { backends, createRegistry } from "geoframe/core";
import type { Backend, Capabilities } from "geoframe/core";
import { rootRegistry } from "../../core/backend/registry.js";
import { badInput, quote } from "../../core/errors.js";
import { loadBackend, OUR_BACKENDS } from "../adapters.js";
import { importModule } from "./import-module.js";

export interface Examination extends CheckReport {
  readonly name: string;
  readonly capabilities: Capabilities;
}

/** Checks each backend that a module exports, or else each that it registers. */
export async function examine(module: string, seed: number): Promise<Examination[]> {
  const exported = await importModule(module);
  const found = [...new Set(Object.values(exported).filter(isBackend))];
  if (found.length === 0) {
    const added = backends().filter((name) => !OUR_BACKENDS.includes(name));
    found.push(...added.map((name) => rootRegistry.engine(name).backend));
  }
  if (found.length === 0)
    throw badInput(
      `check: ${quote(module)} has no backend. Export what defineBackend returns, or register it.`,
    );

  // GEOS is the reference for the rarer operations, and the lender that users of "geoframe" have.
  await loadBackend("geos");
  const results: Examination[] = [];
  for (const backend of found) {
    const { name } = backend;
    const report = await checkBackend(backend, {
      seed,
      samples: exported.samples as CheckOptions["samples"],
    });
    const registry = createRegistry();
    if (!backends().includes(name)) registry.register(backend);
    results.push({ name, ...report, capabilities: registry.capabilities(name) });
  }
  return results;
}

function isBackend(value: unknown): value is Backend {
  return typeof value === "object" && value !== null && "name" in value && "isGeometry" in value;
}
