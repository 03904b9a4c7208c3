import { CompileError } from '../source/diagnostic.js';
import { damagedFile, unsupportedFile } from './diagnostics.js';

const LAST_CODE_POINT = 0x10ffff;
/** Each half of a weight is one multibyte integer below this, or two when the first has this bit. */
const WIDE_HALF = 0x04000000;
const MANTISSA_SCALE = 0x40000000;

/** Reads a compiled file front to back. Every read is bounds-checked and fails with the file's name. */
export class ByteReader {
  position = 0;
  private readonly view: DataView;

  constructor(
    private readonly data: Uint8Array,
    readonly file: string,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  }

  get remaining(): number {
    return this.data.length - this.position;
  }

  /** Reports a damaged file. `what` completes "the compiled file is damaged at byte N: ...". */
  fail(what: string): never {
    throw new CompileError(damagedFile(this.file, this.position, what));
  }

  /** Reports a sound file that uses a version or feature that we do not know. */
  failTooNew(what: string): never {
    throw new CompileError(unsupportedFile(this.file, what));
  }

  expectEnd(): void {
    if (this.remaining > 0) this.fail(`${this.remaining} bytes follow its last record`);
  }

  /** Consumes an ASCII signature if it comes next. */
  accept(signature: string): boolean {
    for (let index = 0; index < signature.length; index++) {
      if (this.data[this.position + index] !== signature.charCodeAt(index)) return false;
    }
    this.position += signature.length;
    return true;
  }

  byte(): number {
    return this.view.getUint8(this.advance(1));
  }

  /** A view of the next bytes, not a copy. */
  bytes(length: number): Uint8Array {
    const start = this.advance(length);
    return this.data.subarray(start, start + length);
  }

  uint16(littleEndian = false): number {
    return this.view.getUint16(this.advance(2), littleEndian);
  }

  uint32(littleEndian = false): number {
    return this.view.getUint32(this.advance(4), littleEndian);
  }

  int32(littleEndian = false): number {
    return this.view.getInt32(this.advance(4), littleEndian);
  }

  uint64(littleEndian = false): bigint {
    return this.view.getBigUint64(this.advance(8), littleEndian);
  }

  float64(littleEndian = false): number {
    return this.view.getFloat64(this.advance(8), littleEndian);
  }

  /** lttoolbox's integer: 30 bits, big-endian, with the number of extra bytes in the top two. */
  multibyte(): number {
    const first = this.byte();
    let value = first & 0x3f;
    for (let extra = first >> 6; extra > 0; extra--) value = (value << 8) | this.byte();
    return value;
  }

  /** Returns `count` once it is known that the rest of the file can hold so many items. */
  checkCount(count: number, what: string, bytesPerItem = 1): number {
    if (count < 0 || count * bytesPerItem > this.remaining) {
      this.fail(`it announces ${count} ${what}, more than the rest of the file can hold`);
    }
    return count;
  }

  /** A multibyte number of items, safe to allocate for. */
  count(what: string, bytesPerItem = 1): number {
    return this.checkCount(this.multibyte(), what, bytesPerItem);
  }

  /** lttoolbox's string: a length and that many code points, all multibyte. */
  string(): string {
    let text = '';
    for (let left = this.count('characters'); left > 0; left--) {
      text += String.fromCodePoint(this.checkCodePoint(this.multibyte()));
    }
    return text;
  }

  checkCodePoint(value: number): number {
    if (value > LAST_CODE_POINT) this.fail(`${value} is no Unicode character`);
    return value;
  }

  /** lttoolbox's double (`long_multibyte`): a 30-bit mantissa and a binary exponent. */
  double(): number {
    const mantissa = this.doubleHalf();
    const exponent = this.doubleHalf();
    if (mantissa === -1 && exponent === -1) return Infinity;
    if (mantissa === -1 && exponent === -2) return -Infinity;
    return mantissa === 0 ? 0 : (mantissa / MANTISSA_SCALE) * 2 ** exponent;
  }

  private doubleHalf(): number {
    const high = this.multibyte();
    return high < WIDE_HALF ? high : (high << 26) | this.multibyte();
  }

  private advance(length: number): number {
    const start = this.position;
    if (length < 0 || length > this.data.length - start) this.fail('it ends too early');
    this.position = start + length;
    return start;
  }
}
