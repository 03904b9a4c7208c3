/** CoNLL-U. A shallow parse has no tree, so HEAD and DEPREL stay empty and MISC has the function. */
import { categoryOf, type Category } from './categories.js';
import type { Reading, Token } from './parser-api.js';

const EMPTY = '_';

const BY_CATEGORY: Readonly<Record<Category, string>> = {
  adjective: 'ADJ',
  adverb: 'ADV',
  conjunction: 'SCONJ',
  determiner: 'DET',
  noun: 'NOUN',
  preposition: 'ADP',
  pronoun: 'PRON',
  verb: 'VERB',
  punctuation: 'PUNCT',
  other: 'X',
};

const BY_TAG: ReadonlyMap<string, string> = new Map(
  Object.entries({
    np: 'PROPN',
    num: 'NUM',
    cnjcoo: 'CCONJ',
    ij: 'INTJ',
    web: 'SYM',
    vbser: 'AUX',
    vbhaver: 'AUX',
    vaux: 'AUX',
  }),
);

const FEATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    m: 'Gender=Masc',
    f: 'Gender=Fem',
    sg: 'Number=Sing',
    pl: 'Number=Plur',
    p1: 'Person=1',
    p2: 'Person=2',
    p3: 'Person=3',
    def: 'Definite=Def',
    ref: 'Reflex=Yes',
    pos: 'Poss=Yes',
    inf: 'VerbForm=Inf',
    ger: 'VerbForm=Ger',
    pp: 'VerbForm=Part',
    pri: 'Mood=Ind|Tense=Pres|VerbForm=Fin',
    pii: 'Mood=Ind|Tense=Imp|VerbForm=Fin',
    ifi: 'Mood=Ind|Tense=Past|VerbForm=Fin',
    fti: 'Mood=Ind|Tense=Fut|VerbForm=Fin',
    prs: 'Mood=Sub|Tense=Pres|VerbForm=Fin',
    pis: 'Mood=Sub|Tense=Imp|VerbForm=Fin',
    cni: 'Mood=Cnd|VerbForm=Fin',
    imp: 'Mood=Imp|VerbForm=Fin',
  }),
);

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ');
}

function endOf({ offset, length }: Token): number {
  return offset + length;
}

function morphology({ lemma, tags }: Reading): string[] {
  const features = tags.flatMap((tag) => FEATURES.get(tag)?.split('|') ?? []).sort();
  const category = BY_TAG.get(tags[0]) ?? BY_CATEGORY[categoryOf(tags)];
  return [lemma, category, tags.join('.'), features.join('|') || EMPTY];
}

function wordLine(token: Token, id: number, form: string, spacing: readonly string[]): string {
  const functions = [...new Set(token.readings.flatMap((reading) => reading.functions))];
  const notes = [
    ...(functions.length > 0 ? [`Function=${functions.join(',')}`] : []),
    ...spacing,
    `TokenRange=${token.offset}:${endOf(token)}`,
  ];
  const tree = [EMPTY, EMPTY, EMPTY];
  return [id, form, ...morphology(token.readings[0]), ...tree, notes.join('|')].join('\t');
}

/** The tokens by written word: the parts of a contraction overlap. */
function writtenWords(tokens: readonly Token[]): Token[][] {
  const groups: Token[][] = [];
  tokens.forEach((token, index) => {
    if (index > 0 && token.offset < endOf(tokens[index - 1])) groups[groups.length - 1].push(token);
    else groups.push([token]);
  });
  return groups;
}

export function conlluSentence(
  tokens: readonly Token[],
  previous: readonly Token[] | undefined,
  text: string,
): string {
  const textOf = (run: readonly Token[]): string =>
    oneLine(text.slice(run[0].offset, endOf(run[run.length - 1])));
  const lines = previous?.[0].paragraph === tokens[0].paragraph ? [] : ['# newpar'];
  lines.push(`# sent_id = ${tokens[0].sentence}`, `# text = ${textOf(tokens)}`);
  let id = 1;
  for (const group of writtenWords(tokens)) {
    const isJoined = /\S/.test(text.charAt(endOf(group[group.length - 1])));
    const spacing = isJoined ? ['SpaceAfter=No'] : [];
    if (group.length === 1) {
      lines.push(wordLine(group[0], id++, textOf(group), spacing));
      continue;
    }
    const range = [`${id}-${id + group.length - 1}`, textOf(group)];
    lines.push([...range, ...Array<string>(7).fill(EMPTY), spacing[0] ?? EMPTY].join('\t'));
    for (const token of group) lines.push(wordLine(token, id++, token.form, []));
  }
  return `${lines.join('\n')}\n\n`;
}
