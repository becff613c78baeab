/** Bytes on their way to a file. */
export class Pending {
  view = new DataView(new ArrayBuffer(1 << 12));
  size = 0;

  /** Makes room, and gives the offset of it. `view` may then be another. */
  extend(bytes: number): number {
    if (this.size + bytes > this.view.byteLength) {
      const larger = new Uint8Array(2 * (this.size + bytes));
      larger.set(new Uint8Array(this.view.buffer));
      this.view = new DataView(larger.buffer);
    }
    return (this.size += bytes) - bytes;
  }

  integer(value: number, littleEndian = true): void {
    const at = this.extend(4);
    this.view.setInt32(at, value, littleEndian);
  }

  take(): Uint8Array {
    const bytes = new Uint8Array(this.view.buffer, 0, this.size);
    this.size = 0;
    return bytes;
  }
}
