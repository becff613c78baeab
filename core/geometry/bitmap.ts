// Arrow's bitmaps have one bit for each row, least significant first.

export function bitAt(bitmap: Uint8Array, index: number): boolean {
  return (bitmap[index >> 3] & (1 << (index & 7))) !== 0;
}

export function bitmapOf(length: number, isSet: (row: number) => boolean): Uint8Array {
  const bitmap = new Uint8Array(Math.ceil(length / 8));
  for (let row = 0; row < length; row++) if (isSet(row)) bitmap[row >> 3] |= 1 << (row & 7);
  return bitmap;
}

/** The rows that are not null, or `null` when that is all of them. */
export function validityOf(length: number, isNull: (row: number) => boolean): Uint8Array | null {
  for (let row = 0; row < length; row++) if (isNull(row)) return bitmapOf(length, (each) => !isNull(each));
  return null;
}
