import type { Backend } from "./typeclass.js";

/** What every copy of geoframe in one program can see. */
interface SharedBackends {
  /** The first backend registered under each name, by any copy. */
  readonly registered: Map<string, Backend>;
  /** The definitions that a copy has checked. A newer one may allow members that this one does not know. */
  readonly checked: WeakSet<object>;
}

// The version is that of this record and of the typeclass. It must change if an older copy would misread either.
const KEY = Symbol.for("geoframe.backends.v1");

/** An adapter may be given its own copy of core by the package manager, so backends are kept outside any. */
export const sharedBackends: SharedBackends = ((globalThis as { [KEY]?: SharedBackends })[KEY] ??= {
  registered: new Map(),
  checked: new WeakSet(),
});
