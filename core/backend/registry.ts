import "reflect-metadata";
import { container as globalContainer } from "tsyringe";
import type { DependencyContainer } from "tsyringe";
import { markAsOurs, refuseOtherCopy } from "../copies.js";
import { at, badInput, describeValue, quote, unsupported } from "../errors.js";
import { checkOptions } from "../options.js";
import { suggest } from "../suggest.js";
import { capabilitiesOf } from "./capabilities.js";
import type { Capabilities } from "./capabilities.js";
import { defineBackend } from "./define.js";
import { Engine } from "./engine.js";
import { withBridge } from "./planar-bridge.js";
import { sharedBackends } from "./shared-backends.js";
import type { Backend } from "./typeclass.js";

export interface RegistryOptions {
  /** The backend of frames that name none. */
  readonly default?: string;
  /** `false` stops engines from borrowing what they lack. A list names the only ones that may lend, in order. */
  readonly borrow?: boolean | readonly string[];
}

export interface RegisterOptions {
  /** Makes it the backend of frames that name none, unless the scope has one already. */
  readonly default?: boolean;
}

/** A scope of backends. It sees its parent's, and its parent does not see its own. */
export interface Registry {
  register<G, V>(backend: Backend<G, V>, options?: RegisterOptions): void;
  backends(): string[];
  capabilities(name: string): Capabilities;
  createRegistry(options?: RegistryOptions): Registry;
}

const NAMES = Symbol("backend names");
const DEFAULT = Symbol("default backend");
const BORROW = Symbol("borrowing");
const tokenFor = (name: string): string => `geoframe backend ${name}`;

export class Scope implements Registry {
  static {
    markAsOurs(this.prototype, "registry");
  }

  private readonly container: DependencyContainer;
  private readonly engines = new Map<Backend, Engine>();

  constructor(
    private readonly parent: Scope | null,
    options: RegistryOptions = {},
  ) {
    checkRegistryOptions(options);
    this.container = (parent?.container ?? globalContainer).createChildContainer();
    if (options.default !== undefined) this.container.registerInstance(DEFAULT, options.default);
    if (options.borrow !== undefined) this.container.registerInstance(BORROW, options.borrow);
  }

  register<G, V>(definition: Backend<G, V>, options: RegisterOptions = {}): void {
    const backend = defineBackend(definition) as Backend;
    at("register", () => checkOptions(options, ["default"]));
    // Two copies of geoframe each bring a "geos", and each keeps to its own.
    const existing = this.setting<Backend>(tokenFor(backend.name));
    if (existing === undefined) {
      const { registered } = sharedBackends;
      if (this.parent === null && !registered.has(backend.name)) registered.set(backend.name, backend);
      this.container.registerInstance(tokenFor(backend.name), backend);
      this.container.registerInstance(NAMES, backend.name);
    } else if (!sameMembers(existing, backend)) {
      throw badInput(
        `register: another backend is already named ${quote(backend.name)}. Give this one its own name.`,
      );
    }
    if (options.default && !this.container.isRegistered(DEFAULT))
      this.container.registerInstance(DEFAULT, backend.name);
  }

  backends(): string[] {
    // A child's registrations hide its parent's from resolveAll, so each level is asked in turn.
    const own = this.container.isRegistered(NAMES) ? this.container.resolveAll<string>(NAMES) : [];
    return [...new Set([...(this.parent?.backends() ?? sharedBackends.registered.keys()), ...own])];
  }

  capabilities(name: string): Capabilities {
    return at("capabilities", () => capabilitiesOf(this.engine(name)));
  }

  createRegistry(options?: RegistryOptions): Registry {
    return at("createRegistry", () => new Scope(this, options));
  }

  /** The named engine, or else the default one. */
  engine(name: string = this.defaultName()): Engine {
    if (typeof name !== "string")
      throw badInput(`a backend is chosen by its name, not by ${describeValue(name)}.`);
    const backend = this.find(name);
    if (backend === null) {
      throw badInput(
        `there is no backend ${quote(name)}. ${suggest(name, this.backends())} ` +
          `A backend is registered by importing its adapter, as in: import ${quote(`geoframe/${name}`)}.`,
      );
    }
    let engine = this.engines.get(backend);
    if (!engine)
      this.engines.set(backend, (engine = new Engine(backend, () => withBridge(backend, this.lenders()))));
    return engine;
  }

  /** Every engine, in an order that does not depend on the order of imports. */
  ranked(): Engine[] {
    const priority = ({ backend }: Engine): number => backend.priority ?? 0;
    return this.backends()
      .sort()
      .map((name) => this.engine(name))
      .sort((a, b) => priority(b) - priority(a));
  }

  private lenders(): Engine[] {
    const borrow = this.setting<RegistryOptions["borrow"]>(BORROW) ?? true;
    if (typeof borrow === "boolean") return borrow ? this.ranked() : [];
    return borrow.map((name) => this.engine(name));
  }

  private defaultName(): string {
    const name = this.setting<string>(DEFAULT) ?? this.ranked().find(({ codec }) => codec)?.name;
    if (name !== undefined) return name;
    throw unsupported('no backend with a codec is registered. Import "geoframe", or an adapter, first.');
  }

  private find(name: string): Backend | null {
    return this.setting<Backend>(tokenFor(name)) ?? sharedBackends.registered.get(name) ?? null;
  }

  private setting<T>(token: string | symbol): T | undefined {
    return this.container.isRegistered(token, true) ? this.container.resolve<T>(token) : undefined;
  }
}

function checkRegistryOptions(options: RegistryOptions): void {
  checkOptions(options, ["default", "borrow"]);
  const { default: name = "", borrow = true } = options;
  if (typeof name !== "string")
    throw badInput(`default must be a backend's name, not ${describeValue(name)}.`);
  if (typeof borrow !== "boolean" && !Array.isArray(borrow))
    throw badInput(`borrow must be true, false or an array of names, not ${describeValue(borrow)}.`);
}

function sameMembers(a: Backend, b: Backend): boolean {
  const names = Object.keys({ ...a, ...b }) as (keyof Backend)[];
  return names.every((name) => a[name] === b[name]);
}

export const rootRegistry = new Scope(null);

/** The scope behind a `registry` option. */
export function scopeOf(registry: Registry | undefined): Scope {
  if (registry === undefined) return rootRegistry;
  if (registry instanceof Scope) return registry;
  refuseOtherCopy(registry);
  throw badInput(`the registry must come from createRegistry, and this is ${describeValue(registry)}.`);
}

/** Makes a backend available everywhere. Registering the same one again does nothing. */
export function register<G, V>(backend: Backend<G, V>, options?: RegisterOptions): void {
  rootRegistry.register(backend, options);
}

/** The names of the registered backends. */
export function backends(): string[] {
  return rootRegistry.backends();
}

/** How a backend comes by each member of the typeclass. */
export function capabilities(name: string): Capabilities {
  return rootRegistry.capabilities(name);
}

/** A child scope, with its own default engine, borrowing and backends. Pass it as the `registry` option. */
export function createRegistry(options?: RegistryOptions): Registry {
  return rootRegistry.createRegistry(options);
}
