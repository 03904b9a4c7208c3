import { TextCleaner } from '../../../../runtime/proofing/preprocess/clean-text.js';
import { Tokeniser } from '../../../../runtime/proofing/preprocess/tokeniser.js';
import { WordFinder } from '../../../../runtime/proofing/word-finder.js';
import type { Word } from '../../../../runtime/proofing/word.js';
import { Tables } from '../../../../runtime/tables.js';
import type { CompiledDictionary } from '../../shared/lexicon/compiled.js';
import { emitTables } from '../../shared/lexicon/emit-tables.js';
import { FORMAT_VERSION, languageSchema } from '../model.js';

/** The words of a text, for counting. A multiword gives its single words. */
export function* corpusWords(dictionary: CompiledDictionary, corpus: string): Generator<Word> {
  const language = languageSchema.parse({ version: FORMAT_VERSION, code: 'und', name: 'Any' });
  const finder = new WordFinder(new Tables(emitTables(dictionary)));
  const tokeniser = new Tokeniser(finder, language);
  for (const { text } of new TextCleaner(language).paragraphs(corpus)) {
    for (const [written] of text.matchAll(/\S+/g)) {
      for (const word of tokeniser.words(written)) {
        // The speller suggests a contraction whole, so that is what to count.
        yield { ...word, form: written.slice(word.start, word.end) };
      }
    }
  }
}
