/** A geometry that reads and writes well-known binary. It stands in for your library's. */
export class MyGeometry {
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = Uint8Array.from(bytes);
  }

  toWkb(): Uint8Array {
    return this.bytes.slice();
  }
}
