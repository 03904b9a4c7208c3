import { TranslationError } from './errors.js';

/** The order is part of the format of `tables.bin`. */
export const TABLE_TYPES = [
  Uint8Array,
  Uint16Array,
  Uint32Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Float32Array,
  Float64Array,
] as const;

export type Table =
  | Uint8Array
  | Uint16Array
  | Uint32Array
  | Int8Array
  | Int16Array
  | Int32Array
  | Float32Array
  | Float64Array;

/** The typed arrays of one stage, by name. They may be shared between threads: never write to them. */
export class Tables {
  constructor(private readonly arrays: Readonly<Record<string, Table>>) {}

  has(name: string): boolean {
    return Object.hasOwn(this.arrays, name);
  }

  /** The tables whose names start with `prefix`, by the rest of their names. */
  under(prefix: string): Tables {
    const own = Object.entries(this.arrays).filter(([name]) => name.startsWith(prefix));
    return new Tables(
      Object.fromEntries(own.map(([name, all]) => [name.slice(prefix.length), all])),
    );
  }

  /** For a table whose width the compiler chose to fit its values. */
  numbers(name: string): Table {
    if (!this.has(name)) throw new TranslationError(`The tables lack "${name}". Build them again.`);
    return this.arrays[name];
  }

  /** For example `tables.get('targets', Int32Array)`. */
  get<Wanted extends Table>(name: string, type: new (length: number) => Wanted): Wanted {
    const table = this.numbers(name);
    if (table instanceof type) return table;
    throw new TranslationError(`The table "${name}" is not a ${type.name}. Build it again.`);
  }

  /** A table of UTF-8 bytes, decoded. */
  text(name: string): string {
    // Browsers refuse to decode shared memory, hence the copy.
    const bytes = this.get(name, Uint8Array).slice();
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  }
}
