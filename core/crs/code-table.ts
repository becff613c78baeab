import { compoundOf, GREENWICH } from "./definition.js";
import type { Base, Datum, Definition, Named, Projection, Vertical } from "./definition.js";
import { allMethods, underscored } from "./methods.js";

/** What a CRS shares with many others. */
export type PackedSystem = Pick<Definition, "kind" | "unit" | "axes">;
export type PackedBase = Omit<Base, "datum"> & { readonly datum: string };
export type PackedDatum = Omit<Datum, "ellipsoid" | "meridian"> &
  Partial<Pick<Datum, "meridian">> & { readonly ellipsoid: string };
export type PackedCompound = { readonly horizontal: Named; readonly vertical: string };
/** A method that we know is given by its EPSG code, with its values in order. */
export type PackedProjection = Projection | readonly [name: string, code: number, ...values: number[]];

/** A base of some CRSs, and their codes, those still in use first. */
interface Family {
  readonly base: Base;
  readonly ids: string[];
}

/**
 * CRSs packed in text, which `scripts/epsg` writes. It has a line for each CRS, an empty line, and then a line
 * of JSON for each part that CRSs share. A CRS refers to a part by its position, in base 36:
 *
 *     id|name|ESRI's name|base|system|projection|compound|caveat
 */
export class CodeTable {
  private lines: { readonly rows: Map<string, string>; readonly parts: string[] } | undefined;
  private families: Family[] | undefined;
  private readonly datums = new Map<string, Datum>();

  constructor(private readonly text: () => string) {}

  find(id: string): Definition | undefined {
    const row = this.split().rows.get(id);
    if (row === undefined) return undefined;
    const [, name, esriName, base, system, projection, compound, caveat] = row.split("|");
    const named = { name, id, esriName: esriName || underscored(name) };
    const definition: Definition = {
      ...named,
      ...this.part<PackedSystem>(system),
      base: this.base(base),
      projection: projection ? this.projection(projection) : undefined,
      caveat: caveat ? this.part(caveat) : undefined,
    };
    if (!compound) return definition;
    const { horizontal, vertical } = this.part<PackedCompound>(compound);
    return compoundOf(
      named,
      { ...definition, esriName: undefined, ...horizontal },
      this.part<Vertical>(vertical),
    );
  }

  allFamilies(): readonly Family[] {
    if (this.families) return this.families;
    const families = new Map<string, Family>();
    for (const row of this.split().rows.values()) {
      const [id, , , base] = row.split("|", 4);
      if (!families.has(base)) families.set(base, { base: this.base(base), ids: [] });
      families.get(base)?.ids.push(id);
    }
    return (this.families = [...families.values()]);
  }

  private split(): NonNullable<CodeTable["lines"]> {
    if (this.lines) return this.lines;
    const [rows, parts] = this.text()
      .split("\n\n")
      .map((half) => half.split("\n"));
    return (this.lines = { rows: new Map(rows.map((row) => [row.slice(0, row.indexOf("|")), row])), parts });
  }

  private part<T>(reference: string): T {
    return JSON.parse(this.split().parts[parseInt(reference, 36)]) as T;
  }

  private base(reference: string): Base {
    const base = this.part<PackedBase>(reference);
    let datum = this.datums.get(base.datum);
    if (!datum) {
      const packed = this.part<PackedDatum>(base.datum);
      datum = { meridian: GREENWICH, ...packed, ellipsoid: this.part(packed.ellipsoid) };
      this.datums.set(base.datum, datum);
    }
    return { ...base, datum };
  }

  private projection(reference: string): Projection {
    const packed = this.part<PackedProjection>(reference);
    if ("method" in packed) return packed;
    const [name, code, ...values] = packed;
    const [method] = allMethods().filter((known) => known.code === code);
    return {
      name,
      method: method.name,
      values: Object.fromEntries(method.parameters.map(({ key }, i) => [key, values[i]])),
    };
  }
}
