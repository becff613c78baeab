// Extended WKB marks these in the high bits of the type code. ISO WKB adds 1000 for Z and 2000 for M.
export const EXTENDED_Z = 0x8000_0000;
export const EXTENDED_M = 0x4000_0000;
export const EXTENDED_SRID = 0x2000_0000;
