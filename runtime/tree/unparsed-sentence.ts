import { SUPERBLANK } from '../stream/blanks.js';
import { TranslationError } from '../errors.js';

const SENTENCE_TAG = '<sent>';
const MARKUP = `${SUPERBLANK}+`;
const BLANK_AND_UNIT = new RegExp(
  String.raw`((?:\\.|${MARKUP}|[^\\^[])*)\^(((?:\\.|[^\\/$])*)(?:\\.|[^\\$])*)\$`,
  'gsy',
);
const ESCAPE_OR_MARKUP = new RegExp(String.raw`\\(.)|<[^>]*>|${MARKUP}`, 'gs');

interface AnalysedWord {
  readonly blank: string;
  readonly surface: string;
  readonly readings: string;
}

export function endsSentence(form: string): boolean {
  return form.includes(SENTENCE_TAG);
}

export function lemmaOf(form: string): string {
  return form.replace(/\\(.)|<[^>]*>/gs, '$1');
}

/** Transfer no longer has a sentence's text, so by itself it can name only the lemmas. */
export class UnparsedSentenceError extends TranslationError {
  constructor(
    private readonly forms: readonly string[],
    text = forms.map(lemmaOf).join(' '),
  ) {
    super(`This sentence has no full parse: ${text}`);
  }

  /** The same error, quoting the sentence of the analyser's output that has the most of its forms. */
  override quoting(analysed: string): UnparsedSentenceError {
    const wanted = this.forms.map((form) => `/${form.toLowerCase()}`);
    let best: readonly AnalysedWord[] = [];
    let bestScore = -Infinity;
    for (const words of sentencesOf(analysed)) {
      const found = words.filter(({ readings }, index) => readings.includes(wanted[index] ?? '\0'));
      const score = found.length - Math.abs(words.length - wanted.length);
      if (score > bestScore) [best, bestScore] = [words, score];
    }
    return best.length === 0 ? this : new UnparsedSentenceError(this.forms, textOf(best));
  }
}

/** Without their final stops, which the deformatter may have put in. */
function* sentencesOf(analysed: string): Generator<AnalysedWord[]> {
  let words: AnalysedWord[] = [];
  for (const [, blank, unit, surface] of analysed.matchAll(BLANK_AND_UNIT)) {
    if (endsSentence(unit)) {
      yield words;
      words = [];
    } else {
      words.push({ blank, surface, readings: unit.toLowerCase() });
    }
  }
  yield words;
}

function textOf(words: readonly AnalysedWord[]): string {
  return words
    .map(({ blank, surface }) => blank + surface)
    .join('')
    .replace(ESCAPE_OR_MARKUP, (markup, escaped?: string) => escaped ?? markup.replace(/\S/g, ''))
    .replace(/[\s\0]+/g, ' ')
    .trim();
}
