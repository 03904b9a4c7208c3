import { TAG } from '../../../core/editor/support.js';
import type { EditorSupport, Mention, NamedSpan } from '../../../core/editor/support.js';
import { mentionsWithin, spanOf, splitBefore, tokensOf } from '../../../core/editor/tokens.js';
import type { Token } from '../../../core/editor/tokens.js';

/** A line without its indentation and its comment. */
const LINE = /#.*|(?=\S)(?:\\.|[^#\\\n])+/g;
const HEADING = /^(PATTERNS|PATTERN|LEXICON|ALIAS)(\s|$)/;
const TAGS = /<([^<>\s]+)>/g;
const NAME = String.raw`[^\s:()[\]|?*+<>,]+`;
/** Brackets hold an anonymous lexicon or a filter, and neither has a name in it. */
const BRACKETS_OR_NAME = new RegExp(String.raw`\[(?:\\.|[^\]\\])*\]|\(\d+\)|${NAME}`, 'g');
const LEMMA = /^(?:\\.|[^\\\s:<[/])*/;

/** Patterns and lexicons share their names. */
function namesIn({ name: text, start: offset }: Token): Mention[] {
  return [...text.matchAll(BRACKETS_OR_NAME)].flatMap(({ 0: name, index }) => {
    const token = { name, start: offset + index, end: offset + index + name.length };
    return /^[[(]/.test(name) ? mentionsWithin(token, TAGS, TAG) : { ...token, kind: 'lexicon' };
  });
}

function mentionsOf(section: readonly Token[]): Mention[] {
  const [heading, ...lines] = section;
  const [keyword, ...names] = namesIn(heading);
  const isLexicon = keyword?.name === 'LEXICON';
  const defined = names.map((name, index) =>
    index === names.length - 1 ? { ...name, body: spanOf(section) } : name,
  );
  return [
    ...defined,
    ...lines.flatMap((line) => (isLexicon ? mentionsWithin(line, TAGS, TAG) : namesIn(line))),
  ];
}

function lemmasOf([heading, ...lines]: readonly Token[]): NamedSpan[] {
  if (!heading.name.startsWith('LEXICON')) return [];
  const entries = lines.map((line) => ({
    ...line,
    name: (LEMMA.exec(line.name)?.[0] ?? '').replace(/\\(.)/g, '$1'),
  }));
  return entries.filter(({ name }) => name !== '');
}

export const lexdEditor: EditorSupport = {
  validName: /^[^\s:()[\]|?*+<>,#]+$/,
  isJoined: true,
  scan(text) {
    const isHeading = ({ name }: Token): boolean => HEADING.test(name);
    const sections = splitBefore(tokensOf(text, LINE, '#'), isHeading).filter(([first]) =>
      isHeading(first),
    );
    return { mentions: sections.flatMap(mentionsOf), lemmas: sections.flatMap(lemmasOf) };
  },
};
