export const FILE_CODE = 9994;
export const HEADER_BYTES = 100;
/** The size of an entry of the index, and of the number and length before a record. */
export const ENTRY_BYTES = 8;
/** Where things are in the header of a `.shp` or `.shx`. Lengths and offsets are stored in pairs of bytes. */
export const HEADER = { length: 24, version: 28, type: 32, box: 36 } as const;

export const [NULL_SHAPE, POINT, POLYLINE, POLYGON, MULTIPOINT, MULTIPATCH] = [0, 1, 3, 5, 8, 31];
/** What is added to a type with Z, which may have M too, and to one with only M. */
export const [WITH_Z, WITH_M] = [10, 20];
/** An M below this is missing. */
export const LEAST_MEASURE = -1e38;
