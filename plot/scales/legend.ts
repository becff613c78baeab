/** What a scale tells the reader of a map. */
export type Key =
  | {
      readonly kind: "swatches";
      readonly entries: readonly { readonly colour: string; readonly label: string }[];
    }
  | {
      readonly kind: "ramp";
      readonly colours: readonly string[];
      readonly ticks: readonly { readonly position: number; readonly label: string }[];
    }
  | {
      readonly kind: "circles";
      readonly entries: readonly { readonly radius: number; readonly label: string }[];
    }
  | { readonly kind: "note"; readonly lines: readonly string[] };

export interface Legend {
  readonly heading: string;
  readonly keys: readonly Key[];
}

/** A value to draw with for each row, and the keys that explain it. */
export interface Scale<Value> {
  at(row: number): Value;
  readonly keys: readonly Key[];
}
