/** The size of the header's first part, and of each field's description after it. */
export const ENTRY_BYTES = 32;
export const END_OF_FIELDS = 0x0d;
export const SPACE = 0x20;

/** Where things are in the header's first part. */
export const HEADER = { count: 4, headerBytes: 8, recordBytes: 10, language: 29 } as const;
/** Where things are in a field's description, after its name. */
export const FIELD = { type: 11, width: 16, decimals: 17 } as const;

export interface Field {
  readonly name: string;
  /** C for text, N or F for numbers, D for dates and L for booleans. */
  readonly type: string;
  /** In bytes. */
  readonly width: number;
  readonly decimals: number;
}
