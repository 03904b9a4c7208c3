import type { ByteReader } from '../../../core/binary/byte-reader.js';

/** One record of a compiled grammar: a word of bits, then the fields whose bits are set. */
export class Fields {
  private readonly present: number;

  constructor(readonly bytes: ByteReader) {
    this.present = bytes.uint32();
  }

  has(bit: number): boolean {
    return (this.present & (1 << bit)) !== 0;
  }

  /** An absent number is zero. */
  number(bit: number): number {
    return this.has(bit) ? this.bytes.uint32() : 0;
  }

  signed(bit: number): number {
    return this.number(bit) | 0;
  }

  text(bit: number): string {
    return this.has(bit) ? readText(this.bytes) : '';
  }

  list<Item>(bit: number, what: string, readItem: () => Item): Item[] {
    return this.has(bit) ? readList(this.bytes, what, readItem) : [];
  }

  numbers(bit: number, what: string): number[] {
    return this.list(bit, what, () => this.bytes.uint32());
  }
}

export function readText(bytes: ByteReader): string {
  const text = new TextDecoder().decode(bytes.bytes(bytes.uint32()));
  return text.includes('\0') ? bytes.fail('a name holds a NUL') : text;
}

export function readList<Item>(bytes: ByteReader, what: string, readItem: () => Item): Item[] {
  return Array.from({ length: bytes.checkCount(bytes.uint32(), what, 4) }, readItem);
}

/** The things of one kind, by the numbers or hashes with which the file refers to them. */
export class Register<Item> {
  private readonly items = new Map<number, Item>();

  constructor(
    private readonly bytes: ByteReader,
    private readonly what: string,
  ) {}

  add(key: number, item: Item): void {
    this.items.set(key, item);
  }

  has(key: number): boolean {
    return this.items.has(key);
  }

  get(key: number): Item {
    return this.items.get(key) ?? this.bytes.fail(`it refers to a ${this.what} that it lacks`);
  }

  /** Zero stands for none. */
  optional(key: number): Item | undefined {
    return key === 0 ? undefined : this.get(key);
  }
}
