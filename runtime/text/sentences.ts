// Where the segments of a text begin and end.

/** Stands in a text for a character that does not count, so that offsets stay as they are. */
export const IGNORED = '\uffff';
export const PARAGRAPH_END = '\u2029';

/** A longer segment is found only as a whole message of a catalogue. */
export const LONGEST_SEGMENT = 4000;

export const STOPS = '.!?…։؟।。！？';
const SENTENCE_END = new RegExp(String.raw`[${STOPS}]+['"’”»)\]]*(?=\s|$)|\u2029`, 'g');
const LINE = /[^\n]+/g;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** What two spellings of a segment have in common. */
export function keyOf(text: string): string {
  const plain = /[^!-~ ]| {2}/.test(text)
    ? text.replaceAll(IGNORED, '').replaceAll('’', "'").replace(/\s+/g, ' ').normalize('NFC')
    : text;
  return plain.trim();
}

function addTrimmed(ranges: Range[], text: string, start: number, end: number): void {
  const part = text.slice(start, end);
  const indent = part.search(/\S/);
  if (indent >= 0) ranges.push({ start: start + indent, end: start + part.trimEnd().length });
}

/** Every full stop ends one here, also that of an abbreviation. */
export function sentencesOf(text: string): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  for (SENTENCE_END.lastIndex = 0; SENTENCE_END.test(text); start = SENTENCE_END.lastIndex) {
    addTrimmed(ranges, text, start, SENTENCE_END.lastIndex);
  }
  addTrimmed(ranges, text, start, text.length);
  return ranges;
}

export function linesOf(text: string, { start, end }: Range): Range[] {
  const ranges: Range[] = [];
  for (const { 0: line, index } of text.slice(start, end).matchAll(LINE)) {
    addTrimmed(ranges, text, start + index, start + index + line.length);
  }
  return ranges;
}

/** From the surest cut to the least sure. A small letter after a full stop shows an abbreviation. */
const CUTS = [
  /\u2029/,
  /(?<=[.!?…]['"’”»)\]]*[ \r]*)\n/,
  /(?<=[.!?…。]['"’”»)\]]*)\s+(?=[^\s\p{Ll}])/u,
];

/** Pairs a text with its translation, in the smallest parts of which both have as many. */
export function align(source: string, target: string, cuts = CUTS): [string, string][] {
  if (cuts.length === 0) return /\p{L}/u.test(source) ? [[keyOf(source), keyOf(target)]] : [];
  const [sources, targets] = [source, target].map((text) =>
    text.split(cuts[0]).filter((part) => /\S/.test(part)),
  );
  if (sources.length !== targets.length) return align(source, target, cuts.slice(1));
  return sources.flatMap((part, index) => align(part, targets[index], cuts.slice(1)));
}
