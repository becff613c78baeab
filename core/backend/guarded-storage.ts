import { located } from "../errors.js";
import type { Shape } from "../geometry/shape.js";
import { callMember, checkedGeometry, checkedShape, memberFailed, wrongResult } from "./member-call.js";
import type { Backend, Storage } from "./typeclass.js";

type AnyStorage = Storage<unknown, unknown>;

/** A backend's storage, with each fault made to name the backend, the member and, where it has one, the row. */
export function guardedStorage(backend: Backend, storage: AnyStorage): AnyStorage {
  const column = (member: string, make: () => unknown): unknown => {
    const made = callMember(backend, `storage.${member}`, make);
    if (made === undefined || made === null)
      throw wrongResult(backend, `storage.${member}`, made, "a column");
    return made;
  };
  const cell = <T>(
    name: "get" | "shapeAt",
    check: (backend: Backend, member: string, result: unknown) => T,
  ): ((data: unknown, row: number) => T | null) => {
    const member = `storage.${name}`;
    return (data, row) => {
      let result: unknown;
      try {
        result = storage[name]?.(data, row);
      } catch (error) {
        throw located(`row ${row}`, memberFailed(backend, member, error));
      }
      try {
        return result === null ? null : check(backend, member, result);
      } catch (error) {
        throw located(`row ${row}`, error);
      }
    };
  };

  function fromShapes(length: number, shapeAt: (row: number) => Shape | null): unknown {
    let latest = -1;
    let unreadable = false;
    let inputFault: unknown;
    const watched = (row: number): Shape | null => {
      latest = row;
      try {
        return shapeAt(row);
      } catch (error) {
        unreadable = true;
        throw (inputFault = error);
      }
    };
    try {
      return column("fromShapes", () => storage.fromShapes?.(length, watched));
    } catch (error) {
      // A row that could not be read is not the adapter's fault.
      if (unreadable) throw inputFault;
      throw latest < 0 ? error : located(`row ${latest}`, error);
    }
  }

  return {
    fromValues: (values) => column("fromValues", () => storage.fromValues(values)),
    get: cell("get", checkedGeometry),
    take: (data, rows) => column("take", () => storage.take(data, rows)),
    concat: (columns) => column("concat", () => storage.concat(columns)),
    fromShapes: storage.fromShapes && fromShapes,
    fromPoints: storage.fromPoints && ((xy) => column("fromPoints", () => storage.fromPoints?.(xy))),
    shapeAt: storage.shapeAt && cell("shapeAt", checkedShape),
    fromGeoArrow:
      storage.fromGeoArrow &&
      ((array) => callMember(backend, "storage.fromGeoArrow", () => storage.fromGeoArrow?.(array))),
    toGeoArrow:
      storage.toGeoArrow &&
      ((data) => callMember(backend, "storage.toGeoArrow", () => storage.toGeoArrow?.(data))),
  };
}
