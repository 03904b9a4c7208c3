// One pass over the bytes of a TMX file, which makes no string and no tree.

/** The signs of markup. */
const enum Byte {
  Bang = 0x21,
  Quote = 0x22,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  Slash = 0x2f,
  Semicolon = 0x3b,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
}

/** The bits of `PLACES`: where an ASCII byte may stand. */
const enum In {
  Text = 1,
  Value = 2,
  Name = 4,
  Space = 8,
  Decimal = 16,
  Hexadecimal = 32,
}

const PLACES = Uint8Array.from({ length: 0x100 }, (_, code) =>
  [/[^<&\x80-\xff]/, /[^<"'\x80-\xff]/, /[\w.:-]/, /[ \t\r\n]/, /\d/, /[\da-f]/i].reduce(
    (bits, pattern, bit) => bits | (Number(pattern.test(String.fromCharCode(code))) << bit),
    0,
  ),
);

const DEEPEST_NESTING = 100;
/** In place of an offset: the file is malformed, or so unusual that it needs a full reader. */
const DOUBT = 0x3fffffff;
/** How what is no element starts and ends. */
const ASIDES = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!DOCTYPE', '>'],
];

function skip(bytes: Uint8Array, index: number, place: In): number {
  while (index < bytes.length && (PLACES[bytes[index]] & place) !== 0) index++;
  return index;
}

/** Skips text four bytes at a time. Only `<`, `&` and what is not ASCII set a top bit here. */
function skipText(view: DataView, index: number, last: number): number {
  for (; index <= last; index += 4) {
    const four = view.getInt32(index, true);
    const marks =
      (((four ^ 0x3c3c3c3c) - 0x01010101) | ((four ^ 0x26262626) - 0x01010101) | four) & 0x80808080;
    if (marks !== 0) return index + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
  return index;
}

/** Whether some bytes, four at least, are there again at `index`. */
function isCopy(view: DataView, original: number, index: number, length: number): boolean {
  if (index + length > view.byteLength) return false;
  for (let at = 0; at < length - 4; at += 4)
    if (view.getInt32(original + at, true) !== view.getInt32(index + at, true)) return false;
  return view.getInt32(original + length - 4, true) === view.getInt32(index + length - 4, true);
}

function spells(bytes: Uint8Array, index: number, text: string): boolean {
  for (let at = 0; at < text.length; at++)
    if (bytes[index + at] !== text.charCodeAt(at)) return false;
  return true;
}

/** After a character of several bytes, if it is valid UTF-8. */
function characterEnd(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (lead < 0xc2 || lead > 0xf4 || bytes[index + 1] < least || bytes[index + 1] > most)
    return DOUBT;
  const end = index + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
  while (++index < end) if ((bytes[index] & 0xc0) !== 0x80) return DOUBT;
  return end;
}

function referenceEnd(bytes: Uint8Array, index: number): number {
  const start = index + (bytes[index + 1] === 0x23 ? 2 : 1);
  const end = skip(bytes, start, In.Name);
  if (end === start || bytes[end] !== Byte.Semicolon) return DOUBT;
  if (start === index + 1) return end + 1;
  const isHex = bytes[start] === 0x78 && end > start + 1;
  const digitsEnd = isHex ? skip(bytes, start + 1, In.Hexadecimal) : skip(bytes, start, In.Decimal);
  if (digitsEnd < end) return DOUBT;
  return end + 1;
}

function asideEnd(bytes: Uint8Array, start: number): number {
  const marks = ASIDES.find(([opening]) => spells(bytes, start, opening));
  if (marks === undefined) return DOUBT;
  const [opening, closing] = marks;
  for (let index = start + opening.length; index < bytes.length;) {
    if (spells(bytes, index, closing)) return index + closing.length;
    if (closing === '>' && spells(bytes, index, '[')) return DOUBT;
    index = bytes[index] < 0x80 ? index + 1 : characterEnd(bytes, index);
  }
  return DOUBT;
}

/** Where the `>` or `/>` of a start tag is, given the end of its name. */
function attributesEnd(bytes: Uint8Array, index: number): number {
  for (;;) {
    const name = skip(bytes, index, In.Space);
    const nameEnd = skip(bytes, name, In.Name);
    if (name === index || nameEnd === name) return name;
    index = skip(bytes, nameEnd, In.Space);
    if (bytes[index] !== Byte.Equals) return DOUBT;
    index = skip(bytes, index + 1, In.Space);
    const quote = bytes[index++];
    if (quote !== Byte.Quote && quote !== Byte.Apostrophe) return DOUBT;
    while (bytes[(index = skip(bytes, index, In.Value))] !== quote) {
      if (index >= bytes.length || bytes[index] === Byte.Less) return DOUBT;
      index = bytes[index] < 0x80 ? index + 1 : characterEnd(bytes, index);
    }
    index++;
  }
}

/** Is told offsets into the file. */
export interface TmxListener {
  /** The content of a `<seg>`. */
  segment(start: number, end: number): void;
  /** The whole `<tu>` around the last segments. */
  unit(start: number, end: number): void;
}

class Scanner {
  /** For each open element: where its name starts and ends, and where its content starts. */
  private readonly open = new Int32Array(3 * DEEPEST_NESTING);
  private readonly view: DataView;
  /** Where the content of each segment of the open unit starts and ends. */
  private cuts: number[] = [];
  /** The same for the last unit that was read tag by tag, between its own start and end. */
  private model: readonly number[] = [];
  private depth = 0;
  private modelDepth = -1;
  private hasRoot = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly listener: TmxListener,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  scan(): boolean {
    const { bytes } = this;
    let index = 0;
    while (index < bytes.length) index = this.next(index);
    return index !== DOUBT && this.hasRoot && this.depth === 0;
  }

  /** Where the next `<` is, or the end of the file. */
  private textEnd(index: number): number {
    const { bytes } = this;
    while (index < bytes.length) {
      index = skip(bytes, skipText(this.view, index, bytes.length - 4), In.Text);
      if (index === bytes.length || bytes[index] === Byte.Less) break;
      index =
        bytes[index] === Byte.Ampersand ? referenceEnd(bytes, index) : characterEnd(bytes, index);
    }
    return index;
  }

  /** Takes some text and the markup after it. */
  private next(from: number): number {
    const { bytes } = this;
    const index = this.textEnd(from);
    if (index >= bytes.length) return index;
    const second = bytes[index + 1];
    if (second === Byte.Bang || second === Byte.Question) return asideEnd(bytes, index);
    return second === Byte.Slash
      ? this.endTag(index)
      : this.likeModel(index) || this.startTag(index);
  }

  /** Most units differ from the one before only in their text. Gives the end of such a one, or 0. */
  private likeModel(start: number): number {
    const { model, view, cuts, listener } = this;
    if (this.depth !== this.modelDepth || cuts.length > 0) return 0;
    const found: number[] = [];
    let index = start;
    for (let part = 0; part < model.length; part += 2) {
      if (part > 0) found.push(index, (index = this.textEnd(index)));
      const length = model[part + 1] - model[part];
      if (!isCopy(view, model[part], index, length)) return 0;
      index += length;
    }
    for (let part = 0; part < found.length; part += 2)
      listener.segment(found[part], found[part + 1]);
    listener.unit(start, index);
    return index;
  }

  private startTag(start: number): number {
    const { bytes, open, depth } = this;
    const nameEnd = skip(bytes, start + 1, In.Name);
    if (nameEnd === start + 1 || depth === DEEPEST_NESTING) return DOUBT;
    if (depth === 0 && !this.isRoot(start, nameEnd)) return DOUBT;
    const end = bytes[nameEnd] === Byte.Greater ? nameEnd : attributesEnd(bytes, nameEnd);
    if (bytes[end] !== Byte.Greater) return spells(bytes, end, '/>') ? end + 2 : DOUBT;
    open[3 * depth] = start + 1;
    open[3 * depth + 1] = nameEnd;
    open[3 * depth + 2] = end + 1;
    this.depth++;
    return end + 1;
  }

  private isRoot(start: number, nameEnd: number): boolean {
    const isFirst = !this.hasRoot;
    this.hasRoot = true;
    return isFirst && nameEnd === start + 4 && spells(this.bytes, start, '<tmx');
  }

  private endTag(start: number): number {
    const { bytes, open } = this;
    if (this.depth === 0) return DOUBT;
    const slot = 3 * --this.depth;
    const name = open[slot];
    const length = open[slot + 1] - name;
    for (let at = 0; at < length; at++)
      if (bytes[name + at] !== bytes[start + 2 + at]) return DOUBT;
    const end = skip(bytes, start + 2 + length, In.Space);
    if (bytes[end] !== Byte.Greater) return DOUBT;
    if (length === 3 && spells(bytes, name, 'seg')) {
      this.listener.segment(open[slot + 2], start);
      this.cuts.push(open[slot + 2], start);
    } else if (length === 2 && spells(bytes, name, 'tu')) {
      this.listener.unit(name - 1, end + 1);
      this.model = [name - 1, ...this.cuts, end + 1];
      const isInOrder = this.model.every((offset, at) => at === 0 || offset >= this.model[at - 1]);
      this.modelDepth = isInOrder ? this.depth : -1;
      this.cuts = [];
    }
    return end + 1;
  }
}

/** True if the bytes are surely a well-formed TMX file in UTF-8. Else a full reader must judge. */
export function scanTmx(bytes: Uint8Array, listener: TmxListener): boolean {
  return new Scanner(bytes, listener).scan();
}
