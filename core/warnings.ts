import { at } from "./errors.js";

/** Something that a user should hear about, though the work went on. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

const listeners = new Set<{ readonly handler: (warning: Warning) => void }>();
let runningVerb: string | null = null;

/** Sends warnings to `handler` in place of the console. Returns the function that undoes this. */
export function onWarning(handler: (warning: Warning) => void): () => void {
  const listener = { handler };
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Gives a warning. Inside a verb, the message starts with that verb's name. */
export function warn(code: string, text: string): void {
  const message = runningVerb === null ? text : `${runningVerb}: ${text}`;
  if (listeners.size === 0) console.warn(`geoframe warning (${code}): ${message}`);
  for (const { handler } of [...listeners]) handler({ code, message });
}

/** Runs synchronous `work` so that its errors and warnings name `verb`. */
export function asVerb<T>(verb: string, work: () => T): T {
  const outer = runningVerb;
  runningVerb = verb;
  try {
    return at(verb, work);
  } finally {
    runningVerb = outer;
  }
}
