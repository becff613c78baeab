/** Orders text by code point. JavaScript's own order is by UTF-16 unit, which puts emoji before U+E000. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return x >= 0xd800 && y >= 0xd800 ? aboveSurrogates(x) - aboveSurrogates(y) : x - y;
  }
  return a.length - b.length;
}

const aboveSurrogates = (unit: number): number => (unit < 0xe000 ? unit + 0x10000 : unit);

/** Orders two values, neither null, of types that compare: text, or numbers, bigints, booleans and dates. */
export function compareValues(a: unknown, b: unknown): number {
  if (typeof a === "string") return compareText(a, b as string);
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}
