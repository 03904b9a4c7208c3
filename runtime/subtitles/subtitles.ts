// Subtitles. A sentence is translated whole, and then shared out over the lines that it stood in.

import { Atoms, type Atom } from '../catalogue/atoms.js';
import type { CatalogueSyntax } from '../catalogue/catalogue-format.js';
import type { Drafter } from '../catalogue/drafter.js';
import { TranslationError } from '../errors.js';
import { applyEdits, type Edit } from '../text/lines.js';
import { readCueLines, type CueLine } from './cues.js';
import { shareOut } from './share-out.js';

const LONGEST_PAUSE_SECONDS = 3;
const MOST_LINES = 12;

const MARKUP = /<\/?[a-z][^<>]*>|<[\d:.]+>|\{\\[^{}]*\}|&#?\w+;|\\[nh]/gi;
const LEADING = /^(?:\s+|\{\\[^{}]*\}|[-–—♪]+|<([a-z]+)[^<>]*>)/i;
const TRAILING = /(?:\s+|♪+|<\/([a-z]+)>)$/i;
const SENTENCE_END = /[.!?…\])]['"’”»]*$/;
const COLOUR = /<font[^<>]*color[^<>]*>|<c\.[^<>]*>/i;
const NEW_SPEAKER = /[-–—♪]|<v[\s.]/;

/** The part of a line that is translated, without the markup that is about all of it. */
interface Words extends Edit {
  readonly startsSentence: boolean;
  /** The colour of the whole line, which tells speakers apart. */
  readonly colour: string | undefined;
}

function wordsOf(line: CueLine): Words {
  let [start, text] = [0, line.text];
  for (let length = Infinity; text.length < length;) {
    length = text.length;
    const [[opening = '', name] = [], [closing = '', closed] = []] = [
      LEADING.exec(text) ?? undefined,
      TRAILING.exec(text) ?? undefined,
    ];
    const closesAt = name === undefined ? -1 : text.indexOf(`</${name}>`);
    const isWrapped = closed === name && closesAt === length - closing.length;
    if (closing !== '' && (closed === undefined || isWrapped || !text.includes(`<${closed}`)))
      text = text.slice(0, -closing.length);
    if (closesAt < 0 || isWrapped)
      [start, text] = [start + opening.length, text.slice(opening.length)];
  }
  const startsSentence =
    line.pause > LONGEST_PAUSE_SECONDS ||
    NEW_SPEAKER.test(line.text.slice(0, start).replace(/<(?!v)[^>]*>/g, ''));
  const colour = COLOUR.exec(line.text.slice(0, start))?.[0];
  return {
    start: line.start + start,
    end: line.start + start + text.length,
    text,
    startsSentence,
    colour,
  };
}

function sentencesOf(lines: readonly Words[]): Words[][] {
  const sentences: Words[][] = [];
  for (const line of lines) {
    const last = sentences.at(-1);
    const isOver =
      last === undefined ||
      last.length === MOST_LINES ||
      (line.colour !== undefined && line.colour !== (last[0].colour ?? line.colour)) ||
      SENTENCE_END.test(last[last.length - 1].text.replace(MARKUP, ''));
    if (isOver || line.startsSentence) sentences.push([line]);
    else last.push(line);
  }
  return sentences;
}

function readLine(text: string, atoms: Atoms): string {
  const atomFor = (markup: string): Atom => {
    const [, closes, name] = /^<(\/?)([a-z]+)/i.exec(markup) ?? [];
    if (name === undefined || !text.includes(closes ? `<${name}` : `</${name}>`))
      return { blank: markup };
    return closes ? { close: markup, name } : { open: markup, name };
  };
  return atoms.text(text).replace(MARKUP, (markup) => atoms.add(atomFor(markup)));
}

/** The spaces that lie in no tag, and between no pair of tags. */
function freeSpaces(text: string): number[] {
  const spaces: number[] = [];
  let depth = 0;
  for (const { 0: token, 1: closes, 2: name, index } of text.matchAll(
    /<(\/?)([a-z]+)[^<>]*>|\{\\[^{}]*\}|(?<=\S) (?=\S)/gi,
  )) {
    if (token === ' ' && depth === 0) spaces.push(index);
    else if (closes) depth = Math.max(0, depth - 1);
    else if (name !== undefined && text.includes(`</${name}>`, index)) depth++;
  }
  return spaces;
}

function translateSentence(lines: readonly Words[], drafter: Drafter): Edit[] {
  const sources = lines.map(({ text }) => text);
  const read = (atoms: Atoms): string => sources.map((text) => readLine(text, atoms)).join(' ');
  const place = { offset: lines[0].start, id: sources.join(' ') };
  const [draft] =
    drafter.draft(place, [
      { read, escape: (text) => text.replace(/\s*\n\s*/g, ' '), hasPlaceholders: false },
    ]) ?? [];
  if (draft === undefined) return [];
  const parts = shareOut(draft, freeSpaces(draft), sources);
  // An empty line would end its cue.
  if (parts === undefined) return lines.flatMap((line) => translateSentence([line], drafter));
  return lines.map(({ start, end }, index) => ({ start, end, text: parts[index] }));
}

export const SUBTITLES: CatalogueSyntax = {
  signature: /^\W*(WEBVTT|\d+\s+[\d:,]+ --> )/,
  showsMarks: true,
  translate(text, drafter) {
    if (drafter.options.update !== undefined)
      throw new TranslationError('Subtitles have no keys, so --update cannot fill them.');
    const lines = readCueLines(text)
      .map(wordsOf)
      .filter((line) => line.text !== '');
    return applyEdits(
      text,
      sentencesOf(lines).flatMap((sentence) => translateSentence(sentence, drafter)),
    );
  },
  verify: readCueLines,
};
