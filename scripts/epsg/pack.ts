import type {
  PackedBase,
  PackedCompound,
  PackedDatum,
  PackedProjection,
  PackedSystem,
} from "../../core/crs/code-table.js";
import { tidy } from "../../core/crs/definition.js";
import type { Definition, Projection } from "../../core/crs/definition.js";
import { methodOf, parametersOf, underscored } from "../../core/crs/methods.js";

function packProjection(projection: Projection): PackedProjection {
  const code = methodOf(projection)?.code;
  return code
    ? [projection.name, code, ...parametersOf(projection).map(({ value }) => tidy(value))]
    : projection;
}

/** The text that `CodeTable` reads. */
export function pack(definitions: readonly Definition[]): string {
  const parts = new Map<string, string>();
  const refer = (part: unknown): string => {
    if (part === undefined) return "";
    const json = JSON.stringify(part);
    if (!parts.has(json)) parts.set(json, parts.size.toString(36));
    return parts.get(json) as string;
  };
  const rows = definitions.map(
    ({ id, name, esriName, base, kind, unit, axes, projection, compound, caveat }) => {
      const { ellipsoid, meridian } = base.datum;
      const datum: PackedDatum = {
        ...base.datum,
        ellipsoid: refer(ellipsoid),
        meridian: meridian.longitude === 0 ? undefined : meridian,
      };
      const fields = [
        id,
        name,
        esriName === underscored(name) ? "" : esriName,
        refer({ ...base, datum: refer(datum) } satisfies PackedBase),
        refer({ kind, unit, axes } satisfies PackedSystem),
        refer(projection && packProjection(projection)),
        refer(compound && ({ ...compound, vertical: refer(compound.vertical) } satisfies PackedCompound)),
        refer(caveat),
      ];
      if (fields.some((field) => field?.includes("|"))) throw new Error(`${id} has a bar in its name.`);
      return fields.join("|").replace(/\|+$/, "");
    },
  );
  return `${rows.join("\n")}\n\n${[...parts.keys()].join("\n")}`;
}
