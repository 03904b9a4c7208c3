/** What it takes to add text to a file without decoding and encoding the rest. */
export interface Codec {
  /** In bytes. */
  readonly unitSize: number;
  /** One character for each code unit, in which ASCII reads as itself. */
  units(bytes: Uint8Array): string;
  /** For XML: a character that the encoding lacks becomes a reference. */
  encode(text: string): Uint8Array;
}

const UTF_8: Codec = {
  unitSize: 1,
  units: (bytes) => Buffer.from(bytes).toString('latin1'),
  encode: (text) => Buffer.from(text),
};

function utf16(order: (bytes: Buffer) => Buffer): Codec {
  return {
    unitSize: 2,
    units: (bytes) => order(Buffer.from(bytes)).toString('utf16le'),
    encode: (text) => order(Buffer.from(text, 'utf16le')),
  };
}

/** It starts at 0xA0: below that, readers disagree about what Latin-1 and its kin hold. */
function upperHalf(encoding: string): Map<string, string> {
  const decoder = new TextDecoder(encoding);
  const bytes = Array.from({ length: /ascii/.test(encoding) ? 0 : 0x60 }, (_, at) => 0xa0 + at);
  const half = new Map(
    bytes.map((byte) => [decoder.decode(Uint8Array.of(byte)), String.fromCharCode(byte)]),
  );
  half.delete('\ufffd');
  return half;
}

function legacy(encoding: string): Codec {
  const known = upperHalf(encoding);
  const spell = (sign: string): string => known.get(sign) ?? `&#${sign.codePointAt(0)};`;
  return { ...UTF_8, encode: (text) => Buffer.from(text.replace(/[^\0-\x7f]/gu, spell), 'latin1') };
}

export function codecOf(encoding: string): Codec {
  switch (new TextDecoder(encoding).encoding) {
    case 'utf-8':
      return UTF_8;
    case 'utf-16le':
      return utf16((bytes) => bytes);
    case 'utf-16be':
      return utf16((bytes) => bytes.swap16());
    default:
      return legacy(encoding);
  }
}
