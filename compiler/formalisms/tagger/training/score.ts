import { comparable, readingsOf, type TaggedToken } from './corpus.js';

export interface Confusion {
  readonly expected: string;
  readonly chosen: string;
  readonly example: string;
  count: number;
}

export interface TaggerScore {
  /** The tokens whose right reading the analyser yields. No tagger can get the others right. */
  readonly scored: number;
  readonly skipped: number;
  readonly correct: number;
  readonly ambiguous: number;
  readonly correctAmbiguous: number;
  /** What taking each token's first reading gets right. */
  readonly correctByFirstReading: number;
  /** The commonest first. */
  readonly confusions: readonly Confusion[];
}

/** What a tagger reads for a corpus: one unit a line. */
export function taggerInput(tokens: readonly TaggedToken[]): string {
  return tokens.map(({ analysed }) => `^${analysed}$\n`).join('');
}

function tagsOf(reading: string): string {
  return reading.replace(/(^|\+)[^<]+/g, '$1');
}

function confusionsOf(mistakes: readonly { token: TaggedToken; choice: string }[]): Confusion[] {
  const confusions = new Map<string, Confusion>();
  for (const { token, choice } of mistakes) {
    const [right] = readingsOf(token.text);
    const [expected, chosen] =
      tagsOf(right) === tagsOf(choice) ? [right, choice] : [right, choice].map(tagsOf);
    const key = `${expected}/${chosen}`;
    const confusion = confusions.get(key) ?? {
      expected,
      chosen,
      example: token.text.split('/')[0],
      count: 0,
    };
    confusion.count++;
    confusions.set(key, confusion);
  }
  return [...confusions.values()].sort((first, second) => second.count - first.count);
}

function isRight({ text }: TaggedToken, reading: string): boolean {
  return readingsOf(text).map(comparable).includes(comparable(reading));
}

/** Scores whole readings, lemma and tags. `output` is what a tagger made of `taggerInput`. */
export function scoreTagger(tokens: readonly TaggedToken[], output: string): TaggerScore {
  const choices = output.split('\n').map((line) => line.slice(1, -1));
  const scored = tokens
    .map((token, index) => ({ token, choice: choices.at(index) ?? '' }))
    .filter(({ token }) => !token.fault);
  const mistakes = scored.filter(({ token, choice }) => !isRight(token, choice));
  const isAmbiguous = ({ token }: { token: TaggedToken }): boolean =>
    readingsOf(token.analysed).length > 1;
  const ambiguous = scored.filter(isAmbiguous).length;
  return {
    scored: scored.length,
    skipped: tokens.length - scored.length,
    correct: scored.length - mistakes.length,
    ambiguous,
    correctAmbiguous: ambiguous - mistakes.filter(isAmbiguous).length,
    correctByFirstReading: scored.filter(({ token }) =>
      isRight(token, readingsOf(token.analysed)[0]),
    ).length,
    confusions: confusionsOf(mistakes),
  };
}
