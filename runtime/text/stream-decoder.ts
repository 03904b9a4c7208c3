import {
  binaryBytes,
  binaryText,
  decodeBytes,
  decodeStrictly,
  LEGACY_CHARSET,
  markedCharset,
} from './charset.js';

const NO_BYTES = new Uint8Array();
const SAMPLE_BYTES = 1024;

/** In bytes read as Latin-1: a well-formed UTF-8 sequence, or else one stray byte. */
const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** In UTF-16, most high bytes are 0 or one script's small number, and no text has so many. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const small = [0, 0];
  sample.forEach((byte, index) => (small[index % 2] += byte < 0x09 ? 1 : 0));
  const [even, odd] = small;
  // Short documents between NULs look much the same, so three characters are the least.
  const most = Math.max(3, sample.length * 0.4);
  if (odd >= most && even * 8 < odd) return 'utf-16le';
  return even >= most && odd * 8 < even ? 'utf-16be' : undefined;
}

/** How many bytes at the end begin a UTF-8 sequence that is not complete. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** Decodes a stream of bytes as UTF-8, unless it is told or shown otherwise. */
export class StreamDecoder {
  private other: TextDecoder | undefined;
  private held: Uint8Array = NO_BYTES;
  private atStart = true;
  private sawSequence = false;
  private sawStray = false;

  constructor(
    encoding: string | undefined,
    private readonly announce: (guess: string) => void,
  ) {
    this.other = encoding === undefined ? undefined : new TextDecoder(encoding);
  }

  write(chunk: Uint8Array): string {
    const bytes = this.held.length === 0 ? chunk : joined(this.held, chunk);
    this.held = NO_BYTES;
    // One byte may be the half of a byte-order mark.
    if (this.atStart && (bytes.length > 1 || bytes[0] < 0xfe)) this.detectUtf16(bytes);
    if (this.other !== undefined) return this.other.decode(bytes, { stream: true });
    const end = bytes.length - unfinishedBytes(bytes);
    const text = this.decode(bytes.subarray(0, end));
    this.held = Uint8Array.from(bytes.subarray(end));
    return text;
  }

  end(): string {
    if (this.other === undefined) return this.decode(this.held);
    return this.other.decode(this.held, { stream: true }) + this.other.decode();
  }

  private detectUtf16(bytes: Uint8Array): void {
    this.atStart = false;
    if (this.other !== undefined) return;
    const marked = markedCharset(bytes);
    const encoding = marked ?? unmarkedUtf16(bytes);
    if (encoding === undefined || encoding === 'utf-8') return;
    this.other = new TextDecoder(encoding);
    if (marked === undefined) this.announce(`reading it as ${encoding.toUpperCase()}`);
  }

  private decode(bytes: Uint8Array): string {
    const text = decodeStrictly(bytes, 'utf-8');
    if (text === undefined) return this.decodeInvalid(bytes);
    this.sawSequence ||= text.length < bytes.length;
    return text;
  }

  private decodeInvalid(bytes: Uint8Array): string {
    const raw = binaryText(bytes);
    const found = raw.match(SEQUENCE_OR_STRAY) ?? [];
    const strays = found.filter((each) => each.length === 1).length;
    if (!this.sawSequence && strays * 2 > found.length) {
      this.announce('reading it as Windows-1252');
      this.other = new TextDecoder(LEGACY_CHARSET);
      return decodeBytes(bytes, LEGACY_CHARSET);
    }
    if (!this.sawStray) this.announce('reading its stray bytes as Windows-1252');
    this.sawStray = this.sawSequence = true;
    return raw.replace(SEQUENCE_OR_STRAY, (each) => {
      const part = binaryBytes(each);
      return decodeStrictly(part, 'utf-8') ?? decodeBytes(part, LEGACY_CHARSET);
    });
  }
}
