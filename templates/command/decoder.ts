import { isUtf8 } from './node.js';

const NO_BYTES = Buffer.alloc(0);
const LEGACY = 'windows-1252';
const SAMPLE_BYTES = 1024;

/** In bytes read as Latin-1: a well-formed UTF-8 sequence, or else one stray byte. */
const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function markedEncoding([first, second]: Buffer): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** In UTF-16, most high bytes are 0 or one script's small number, and no text has so many. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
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
function unfinishedBytes(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** Decodes a stream of bytes as UTF-8, unless it is told or shown otherwise. */
export class InputDecoder {
  private other: TextDecoder | undefined;
  private held: Buffer = NO_BYTES;
  private atStart = true;
  private sawSequence = false;
  private sawStray = false;

  constructor(
    encoding: string | undefined,
    private readonly announce: (guess: string) => void,
  ) {
    this.other = encoding === undefined ? undefined : new TextDecoder(encoding);
  }

  write(chunk: Buffer): string {
    const bytes = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    this.held = NO_BYTES;
    // One byte may be the half of a byte-order mark.
    if (this.atStart && (bytes.length > 1 || bytes[0] < 0xfe)) this.detectUtf16(bytes);
    if (this.other !== undefined) return this.other.decode(bytes, { stream: true });
    const end = bytes.length - unfinishedBytes(bytes);
    const text = this.decode(bytes.subarray(0, end));
    this.held = Buffer.from(bytes.subarray(end));
    return text;
  }

  end(): string {
    if (this.other === undefined) return this.decode(this.held);
    return this.other.decode(this.held, { stream: true }) + this.other.decode();
  }

  private detectUtf16(bytes: Buffer): void {
    this.atStart = false;
    if (this.other !== undefined) return;
    const marked = markedEncoding(bytes);
    const encoding = marked ?? unmarkedUtf16(bytes);
    if (encoding === undefined) return;
    this.other = new TextDecoder(encoding);
    if (marked === undefined) this.announce(`reading it as ${encoding.toUpperCase()}`);
  }

  private decode(bytes: Buffer): string {
    if (!isUtf8(bytes)) return this.decodeInvalid(bytes);
    const text = bytes.toString('utf8');
    this.sawSequence ||= text.length < bytes.length;
    return text;
  }

  private decodeInvalid(bytes: Buffer): string {
    const legacy = new TextDecoder(LEGACY);
    // Unless it streams, Node decodes Windows-1252 as Latin-1.
    const decodeLegacy = (part: Buffer): string => legacy.decode(part, { stream: true });
    const raw = bytes.toString('latin1');
    const found = raw.match(SEQUENCE_OR_STRAY) ?? [];
    const strays = found.filter((each) => each.length === 1).length;
    if (!this.sawSequence && strays * 2 > found.length) {
      this.announce('reading it as Windows-1252');
      this.other = legacy;
      return decodeLegacy(bytes);
    }
    if (!this.sawStray) this.announce('reading its stray bytes as Windows-1252');
    this.sawStray = this.sawSequence = true;
    return raw.replace(SEQUENCE_OR_STRAY, (each) => {
      const part = Buffer.from(each, 'latin1');
      return isUtf8(part) ? part.toString('utf8') : decodeLegacy(part);
    });
  }
}
