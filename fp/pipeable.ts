import { at } from "../core/errors.js";
import type { Frame } from "../core/frame/frame.js";
import { tableOf } from "../core/table/table.js";

/** A method as a function of its arguments, and then of the frame. `Signature` is where it is put. */
export function pipeable<Signature>(name: keyof Frame): Signature {
  const verb =
    (...args: unknown[]) =>
    (frame: Frame): unknown => {
      at(String(name), () => tableOf(frame, "the value piped in"));
      return Reflect.apply(frame[name] as () => unknown, frame, args);
    };
  return verb as Signature;
}
