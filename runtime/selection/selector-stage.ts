import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { UnitMemo, type Unit } from '../stream/unit.js';
import { BilingualUnit } from './bilingual-unit.js';
import { SelectorModel, UNKNOWN_WORD } from './selector-model.js';
import { endsSentence, wordKey } from './word-key.js';

/** A sentence with no end is cut after so many words, so that memory stays flat. */
const LONGEST_SENTENCE = 1000;

export interface SelectorSettings {
  readonly file: string;
  /** How many words on each side count as context, stop words apart. */
  readonly window: number;
  readonly stopWordCount: number;
  /** By how much a translation must beat the default. */
  readonly margin: number;
}

interface Option {
  /** Among the unit's translations. */
  readonly index: number;
  readonly word: number;
  readonly prior: number;
}

interface Word {
  readonly unit: BilingualUnit;
  readonly number: number;
  readonly isContext: boolean;
  readonly endsSentence: boolean;
  /** The default, and then the other translations that the model knows. Absent if it has no say. */
  readonly options: readonly Option[] | undefined;
}

/** Chooses among a word's translations by the words around it, with a trained model. */
export class SelectorStage implements UnitStage {
  readonly reads = 'units';
  private readonly model: SelectorModel;
  private readonly memo = new UnitMemo((text) => this.describe(text));
  private words: Word[] = [];
  private blanks: string[] = [];

  constructor(
    private readonly context: StageContext,
    private readonly settings: SelectorSettings,
  ) {
    this.model = new SelectorModel(context.tables);
  }

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      const word = this.memo.of(units[index]);
      this.words.push(word);
      this.blanks.push(blanks[index]);
      if (word.endsSentence || this.words.length === LONGEST_SENTENCE) this.writeSentence();
    }
  }

  finish(tail: string): void {
    this.writeSentence();
    this.context.out.text(tail);
  }

  private describe(text: string): Word {
    const { model } = this;
    const unit = new BilingualUnit(text);
    const key = wordKey(unit.source());
    const number = model.numberOf(key);
    return {
      unit,
      number,
      isContext: number === UNKNOWN_WORD || number >= this.settings.stopWordCount,
      endsSentence: endsSentence(key),
      options: unit.isAmbiguous ? this.optionsOf(number, unit.translations()) : undefined,
    };
  }

  private optionsOf(source: number, translations: readonly string[]): Option[] | undefined {
    const { model } = this;
    const words = translations.map((translation) => model.numberOf(wordKey(translation)));
    const marked = words.findIndex((word) => model.defaults.get(source, word) !== undefined);
    const known = words.flatMap((word, index) => {
      const prior = model.priors.get(source, word);
      return prior === undefined ? [] : [{ index, word, prior }];
    });
    const usual = known.find(({ index }) => index === Math.max(marked, 0));
    if (usual !== undefined) return [usual, ...known.filter((option) => option !== usual)];
    return marked < 0 ? undefined : [{ index: marked, word: words[marked], prior: 0 }];
  }

  private writeSentence(): void {
    const { words, blanks } = this;
    const contextWords = words.filter((word) => word.isContext).map((word) => word.number);
    const { window } = this.settings;
    let before = 0;
    words.forEach(({ unit, options, isContext }, index) => {
      const after = before + Number(isContext);
      const around = options && [
        ...contextWords.slice(Math.max(0, before - window), before),
        ...contextWords.slice(after, after + window),
      ];
      this.context.out.unit(
        blanks[index],
        around ? this.choose(unit, options, around) : unit.whole,
      );
      before = after;
    });
    this.words = [];
    this.blanks = [];
  }

  private choose(unit: BilingualUnit, options: readonly Option[], around: number[]): Unit {
    const { margin, file } = this.settings;
    const usual = options[0].index;
    let best = usual;
    let bestScore = -Infinity;
    for (const { index, word, prior } of options) {
      let score = index === usual ? prior + margin : prior;
      for (const neighbour of around) score += this.model.cues.get(word, neighbour) ?? 0;
      if (score > bestScore) [best, bestScore] = [index, score];
    }
    const chosen = unit.keeping([best]);
    const rule = best === usual ? 'default' : 'context';
    this.context.trace?.({ rule, file, line: 0, subject: `^${chosen.text}$` });
    return chosen;
  }
}
