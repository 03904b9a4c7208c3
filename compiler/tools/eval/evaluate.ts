import type { Observer, RuleEvent, Translator } from '../../../runtime/api.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { SourceFile } from '../../core/source/source-file.js';
import { emptyCorpus, segmentTooLong, unalignedReference } from '../shared/diagnostics.js';
import { unitsIn } from '../shared/stream-text.js';
import { chrF, wordErrorRate, wordsOf, type Segment } from './metrics.js';

export interface RuleCount extends Pick<RuleEvent, 'rule' | 'file' | 'line'> {
  /** An index into the translator's stages, and that stage's role. */
  readonly stage: number;
  readonly role: string;
  count: number;
}

/** Rates are percentages. Lists begin with the commonest; `rules` does so for each stage. */
export interface TranslationScore {
  readonly mode: string;
  readonly lines: number;
  /** The analyser's units that hold a letter or a digit. */
  readonly words: number;
  readonly knownWords: number;
  readonly coverage: number;
  /** Absent without a reference translation. */
  readonly wer?: number;
  readonly chrF?: number;
  readonly unknownWords: readonly { readonly word: string; readonly count: number }[];
  readonly rules: readonly RuleCount[];
}

/** Edit distance takes the square of a line's length. */
const MOST_WORDS_ON_A_LINE = 10_000;

function linesOf(file: SourceFile): string[] {
  if (file.text.trim() === '') throw new CompileError(emptyCorpus(file.path));
  return file.text.normalize('NFC').trimEnd().split('\n');
}

function alignedLines(reference: SourceFile, source: SourceFile): string[] {
  const [wanted, given] = [reference, source].map((file) => {
    const lines = linesOf(file);
    const line = 1 + lines.findIndex((text) => wordsOf(text).length > MOST_WORDS_ON_A_LINE);
    if (line === 0) return lines;
    const place = file.at(file.offsetOf({ line, column: 1 }));
    throw new CompileError(segmentTooLong(place, MOST_WORDS_ON_A_LINE));
  });
  if (wanted.length === given.length) return wanted;
  throw new CompileError(unalignedReference(reference.path, wanted.length, given.length));
}

/** Translates, and counts the words and rules on the way. */
class Tally {
  words = 0;
  readonly unknown = new Map<string, number>();
  readonly rules = new Map<string, RuleCount>();
  private readonly analyser: number;

  constructor(private readonly translator: Translator) {
    this.analyser = translator.stages.findIndex(({ role }) => role === 'analyser');
  }

  translate(line: string): string {
    let analyses = '';
    const observer: Observer = {
      onOutput: (stage, text) => (analyses += stage === this.analyser ? text : ''),
      onRule: (stage, event) => this.countRule(stage, event),
    };
    const translation = this.translator.translate(line, { markUnknown: false, observer });
    for (const [surface, reading] of unitsIn(analyses)) this.countWord(surface, reading);
    return translation;
  }

  private countWord(surface: string, reading = ''): void {
    if (!/[\p{L}\p{N}]/u.test(surface)) return;
    this.words++;
    if (reading.startsWith('*')) this.unknown.set(surface, (this.unknown.get(surface) ?? 0) + 1);
  }

  private countRule(stage: number, { rule, file, line }: RuleEvent): void {
    const key = `${stage} ${file}:${line} ${rule}`;
    const { role } = this.translator.stages[stage];
    const known = this.rules.get(key) ?? { stage, role, file, line, rule, count: 0 };
    known.count++;
    this.rules.set(key, known);
  }
}

/** Each line is translated on its own, and scored without the marks of unknown words. */
export function evaluateTranslator(
  translator: Translator,
  source: SourceFile,
  reference?: SourceFile,
): TranslationScore {
  const wanted = reference && alignedLines(reference, source);
  const tally = new Tally(translator);
  const translations = linesOf(source).map((line) => tally.translate(line));
  const segments = wanted?.map((line, index): Segment => [translations[index], line]);
  const unknownWords = [...tally.unknown].map(([word, count]) => ({ word, count }));
  const knownWords = unknownWords.reduce((left, { count }) => left - count, tally.words);
  return {
    mode: translator.mode,
    lines: translations.length,
    words: tally.words,
    knownWords,
    coverage: (100 * knownWords) / Math.max(1, tally.words),
    ...(segments && { wer: wordErrorRate(segments), chrF: chrF(segments) }),
    unknownWords: unknownWords.sort((one, other) => other.count - one.count),
    rules: [...tally.rules.values()].sort(
      (one, other) => one.stage - other.stage || other.count - one.count,
    ),
  };
}
