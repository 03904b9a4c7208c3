// A TMX file as a memory. A text needs few of its units, so each is read when it is first needed.

import { TranslationError } from '../errors.js';
import { isSameLanguage, type Languages } from '../text/languages.js';
import { decodeXml, readXmlTree, type XmlElement } from '../text/xml-tree.js';
import { fingerprint, fingerprintOfXml } from './fingerprint.js';
import type { Segment, SegmentFile } from './memory.js';
import { Shelves } from './shelves.js';
import { scanTmx } from './tmx-scanner.js';

/** These hold the codes of a document's format, and no text. */
const CODES = ['bpt', 'ept', 'it', 'ph', 'ut'];

/** Which side a variant is for. Of two in the target language, that of the same region wins. */
const enum Side {
  Neither,
  Source,
  Target,
  ExactTarget,
}

function textOf(segment: XmlElement): string {
  return segment.text(({ name }) => CODES.includes(name));
}

/** Finds the two languages of a translation in units. */
class UnitReader {
  private readonly sides = new Map<string, Side>();

  constructor(private readonly languages: Languages) {}

  segmentOf(unit: XmlElement): Segment | undefined {
    const bySide: (XmlElement | undefined)[] = [];
    for (const variant of unit.children)
      if (variant.fullName === 'tuv') bySide[this.sideOf(variant)] ??= variant.child('seg');
    const [source, target] = [bySide[Side.Source], bySide[Side.ExactTarget] ?? bySide[Side.Target]];
    return source && target && [textOf(source), textOf(target)];
  }

  /** For a file of which no unit has both. */
  mismatch(): TranslationError {
    const { sources, target } = this.languages;
    const seen = [...this.sides.keys()].join(', ');
    return new TranslationError(
      `It has no segment in both ${sources[0]} and ${target}; its languages are ${seen}.`,
    );
  }

  private sideOf(variant: XmlElement): Side {
    const language = variant.attribute('xml:lang') ?? variant.attribute('lang') ?? '';
    let side = this.sides.get(language);
    if (side !== undefined) return side;
    const { sources, target } = this.languages;
    if (language.toLowerCase() === target.toLowerCase()) side = Side.ExactTarget;
    else if (isSameLanguage(language, target)) side = Side.Target;
    else side = sources.some((each) => isSameLanguage(language, each)) ? Side.Source : Side.Neither;
    this.sides.set(language, side);
    return side;
  }
}

/** Undefined if the file has a fault, or needs `readTmx` for another reason. */
export function indexTmx(bytes: Uint8Array, languages: Languages): SegmentFile | undefined {
  const decoder = new TextDecoder();
  const textAt = (start: number, end: number): string => decoder.decode(bytes.subarray(start, end));
  const contentAt = (start: number, end: number): string => {
    const content = textAt(start, end);
    return content.includes('<') ? textOf(readXmlTree(`<s>${content}</s>`)) : decodeXml(content);
  };
  const shelves = new Shelves();
  const bounds: number[] = [];
  const isSound = scanTmx(bytes, {
    // A unit is filed under all its languages, as that is quicker than to tell them apart.
    segment(start, end) {
      const quick = fingerprintOfXml(bytes, start, end);
      shelves.put(quick >= 0 ? quick : fingerprint(contentAt(start, end)), bounds.length / 2);
    },
    unit: (start, end) => void bounds.push(start, end),
  });
  if (!isSound) return undefined;
  const [reader, size] = [new UnitReader(languages), bounds.length / 2];
  const read = (unit: number): Segment | undefined =>
    unit < size
      ? reader.segmentOf(readXmlTree(textAt(bounds[2 * unit], bounds[2 * unit + 1])))
      : undefined;
  for (let unit = 0; unit < size && read(unit) === undefined; unit++)
    if (unit === size - 1) throw reader.mismatch();
  return { size, shelves, read };
}

/** All the segments at once, or else the file's fault with its line. */
export function readTmx(text: string, languages: Languages): Segment[] {
  const reader = new UnitReader(languages);
  const segments: Segment[] = [];
  let hasUnits = false;
  const root = readXmlTree(text, (element) => {
    if (element.fullName !== 'tu') return false;
    const segment = reader.segmentOf(element);
    if (segment !== undefined) segments.push(segment);
    return (hasUnits = true);
  });
  if (root.name !== 'tmx')
    throw new TranslationError(`It is no TMX file: it starts with <${root.name}>.`);
  if (hasUnits && segments.length === 0) throw reader.mismatch();
  return segments;
}
