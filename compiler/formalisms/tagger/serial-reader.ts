import type { ByteReader } from '../../core/binary/byte-reader.js';

const WIDEST_NUMBER = 8;

/** Reads the records of perceptron and unigram models: a number is its size, then its bytes. */
export class SerialReader {
  private readonly scratch = new DataView(new ArrayBuffer(WIDEST_NUMBER));

  constructor(readonly bytes: ByteReader) {}

  /** A number that is not negative. */
  readonly natural = (): number => {
    this.readBits();
    return this.scratch.getUint32(0) * 2 ** 32 + this.scratch.getUint32(4);
  };

  readonly integer = (): number => {
    this.readBits();
    return this.scratch.getInt32(4);
  };

  readonly double = (): number => {
    this.readBits();
    return this.scratch.getFloat64(0);
  };

  /** One character for each byte. */
  readonly byteString = (): string => {
    return this.list('bytes', () => String.fromCharCode(this.integer() & 0xff)).join('');
  };

  /** The reference reads each UTF-16 unit into a signed byte, so only ASCII survives. */
  readonly string = (): string => {
    return this.list('characters', () => String.fromCharCode((this.integer() << 24) >> 24)).join(
      '',
    );
  };

  list<Item>(what: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.bytes.checkCount(this.natural(), what); left > 0; left--)
      items.push(readItem());
    return items;
  }

  pairs<Key, Value>(what: string, readKey: () => Key, readValue: () => Value): [Key, Value][] {
    return this.list(what, () => [readKey(), readValue()]);
  }

  private readBits(): void {
    const size = this.bytes.byte();
    if (size > WIDEST_NUMBER) this.bytes.fail(`a number is ${size} bytes wide`);
    this.scratch.setFloat64(0, 0);
    for (let at = WIDEST_NUMBER - size; at < WIDEST_NUMBER; at++)
      this.scratch.setUint8(at, this.bytes.byte());
  }
}
