import { TAG } from '../../../core/editor/support.js';
import type { EditorSupport, Mention, NamedSpan } from '../../../core/editor/support.js';
import { mentionsWithin, spanOf, splitBefore, tokensOf } from '../../../core/editor/tokens.js';
import type { Token } from '../../../core/editor/tokens.js';

const TOKEN = /!.*|"(?:%.|[^"%\n])*"|;|(?:%.|[^\s;!%])+/g;
const TAGS = /%<([^%<>\s]+)%>/g;
const LEMMA = /^(?:%[^<]|[^%:<@])*/;

function tagsIn(tokens: readonly Token[]): Mention[] {
  return tokens.flatMap((token) =>
    token.name.includes('%<') ? mentionsWithin(token, TAGS, TAG) : [],
  );
}

/** An entry ends in the lexicon that it goes on to, and perhaps a gloss. */
function scanLexicon(section: readonly Token[], mentions: Mention[], lemmas: NamedSpan[]): void {
  const [, name, ...rest] = section;
  if (name !== undefined) mentions.push({ ...name, kind: 'lexicon', body: spanOf(section) });
  for (const entry of splitBefore(rest, (_, last) => last.name === ';')) {
    const words = entry.filter((token) => !/^[";]/.test(token.name));
    const next = words.pop();
    mentions.push(...tagsIn(words));
    if (next !== undefined && next.name !== '#') mentions.push({ ...next, kind: 'lexicon' });
    const lemma = LEMMA.exec(words.at(0)?.name ?? '')?.[0].replace(/%(.)/g, '$1');
    if (lemma) lemmas.push({ ...spanOf(entry), name: lemma });
  }
}

export const lexcEditor: EditorSupport = {
  validName: /^[^\s;!%"<>:#]+$/,
  isJoined: true,
  scan(text) {
    const [mentions, lemmas]: [Mention[], NamedSpan[]] = [[], []];
    const isHeading = ({ name }: Token): boolean =>
      /^(LEXICON|Multichar_Symbols|Definitions)$/.test(name);
    for (const section of splitBefore(tokensOf(text, TOKEN, '!'), isHeading)) {
      if (section[0].name === 'LEXICON') scanLexicon(section, mentions, lemmas);
      else {
        const declares = section[0].name === 'Multichar_Symbols';
        for (const tag of tagsIn(section)) {
          mentions.push(
            declares ? { ...tag, body: { start: tag.start - 2, end: tag.end + 2 } } : tag,
          );
        }
      }
    }
    return { mentions, lemmas };
  },
};
