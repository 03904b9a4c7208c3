/** Reads little-endian values in a row. Past the end it throws a `RangeError`. */
export class Cursor {
  offset = 0;
  readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  take(length: number): Uint8Array {
    if (this.offset + length > this.bytes.length) throw new RangeError();
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  text(length: number): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.take(length));
  }

  /** Text that a zero byte ends. */
  terminated(): string {
    const end = this.bytes.indexOf(0, this.offset);
    if (end < 0) throw new RangeError();
    return this.text(end + 1 - this.offset).slice(0, -1);
  }

  uint16(): number {
    return this.view.getUint16((this.offset += 2) - 2, true);
  }

  uint32(): number {
    return this.view.getUint32((this.offset += 4) - 4, true);
  }

  int64(): number {
    return this.uint32() + (this.uint32() | 0) * 2 ** 32;
  }

  float(): number {
    return this.view.getFloat32((this.offset += 4) - 4, true);
  }
}

export function symbolName(stored: string): string {
  return stored === '@_EPSILON_SYMBOL_@' ? '' : stored;
}
