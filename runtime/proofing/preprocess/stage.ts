import type { Speller } from '../spelling/speller.js';
import type { StageContext, TextStage } from '../../stream/stage.js';
import { unitText } from '../units.js';
import type { Sentence, Word } from '../word.js';
import { TextCleaner } from './clean-text.js';
import type { Language } from '../language.js';
import { sentencesOf } from './sentences.js';
import { Tokeniser } from './tokeniser.js';
import { WordFinder } from '../word-finder.js';

/** The word with its offsets in the input. An address stays as it was written. */
function placed(word: Word, offsets: readonly number[], input: string): Word {
  const [start, end] = [offsets[word.start], offsets[word.end]];
  if (word.kind !== 'address') return { ...word, start, end };
  const form = input.slice(start, end);
  return { ...word, start, end, form, analyses: [{ ...word.analyses[0], lemma: form }] };
}

/** The first stage of a cascade. As a filter, it writes a line of units for each sentence. */
export class Preprocessor implements TextStage {
  readonly reads = 'text';
  private readonly cleaner: TextCleaner;
  private readonly tokeniser: Tokeniser;
  private readonly speller: Speller | undefined;
  private pending = '';

  constructor(
    private readonly context: Pick<StageContext, 'tables' | 'out'>,
    readonly language: Language,
    createSpeller?: (dictionary: WordFinder) => Speller,
  ) {
    const dictionary = new WordFinder(context.tables);
    this.cleaner = new TextCleaner(language);
    this.tokeniser = new Tokeniser(dictionary, language);
    this.speller = createSpeller?.(dictionary);
  }

  *sentences(input: string): Generator<Sentence> {
    let paragraph = 0;
    for (const { text, offsets } of this.cleaner.paragraphs(input)) {
      if (text.trim() !== '') paragraph++;
      for (const found of sentencesOf(this.tokeniser.words(text), text, this.language)) {
        const words = (this.speller?.correct(found) ?? found).map((word) =>
          placed(word, offsets, input),
        );
        yield { paragraph, words };
      }
    }
  }

  process(text: string): void {
    this.pending += text;
  }

  finish(): void {
    for (const { words } of this.sentences(this.pending)) {
      this.context.out.text(`${words.map(unitText).join(' ')}\n`);
    }
    this.pending = '';
  }
}
