import { splitForms } from '../../../../runtime/selection/bilingual-unit.js';
import { endsSentence, wordKey } from '../../../../runtime/selection/word-key.js';
import { StreamScanner } from '../../../../runtime/stream/scanner.js';
import { UnitMemo } from '../../../../runtime/stream/unit.js';

/** A word of a corpus, by lemma and part of speech. */
export interface Word {
  readonly key: string;
  count: number;
  /** The keys of its translations; none in the target language. */
  readonly translations: Set<string>;
}

/** A corpus as sentences of words. It is fed a stream whose units may carry translations. */
export class Corpus {
  readonly words = new Map<string, Word>();
  readonly sentences: Word[][] = [[]];
  private readonly memo = new UnitMemo((text) => this.wordOf(text));
  private readonly scanner = new StreamScanner(false, {
    push: (_blank, unit) => this.add(this.memo.of(unit)),
  });

  read(stream: string): void {
    this.scanner.scan(stream);
  }

  commonest(count: number): string[] {
    const words = [...this.words.values()].sort((left, right) => right.count - left.count);
    return words.slice(0, count).map((word) => word.key);
  }

  private add(word: Word): void {
    word.count++;
    this.sentences[this.sentences.length - 1].push(word);
    if (endsSentence(word.key)) this.sentences.push([]);
  }

  private wordOf(text: string): Word {
    const [key, ...translations] = splitForms(text).map(wordKey);
    const word = this.words.get(key) ?? { key, count: 0, translations: new Set() };
    this.words.set(key, word);
    for (const translation of translations) {
      if (!/^[*@]/.test(translation)) word.translations.add(translation);
    }
    return word;
  }
}
