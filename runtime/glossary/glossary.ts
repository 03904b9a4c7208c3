// A glossary acts in three places. After the analyser, a term that is no lemma of the pair becomes
// one unit. At the bilingual stage, a term gets its translation with the right gender, so that
// transfer makes its neighbours agree. At the generator, that translation is inflected. Between
// those places a term travels under a made-up lemma, such as `hard_drive_term`.

import { escapeText } from '../stream/escapes.js';
import { fieldEnd } from '../stream/fields.js';
import { applyCase, caseOf, type CasePattern } from '../text/case.js';
import type { Term } from './read.js';
import { parseReading, tagsText, type Reading } from './reading.js';
import type { AnalysedWord, SourceTerm } from './source-term.js';
import { inflectingTerms, termAsWritten, type TargetTerm } from './target-term.js';
import { NO_TERMS, TermIndex } from './term-index.js';
import type { Vocabulary } from './vocabulary.js';

const MADE_UP = /_term</i;

/** The tags of a word that the analyser does not know. */
const GUESSED_TAGS: Readonly<Record<string, string[]>> = { vblex: ['inf'], adj: [], adv: [] };

/** What a glossary asks of the pair. */
export interface PairStages {
  readonly analyse: (stream: string) => string;
  readonly vocabulary: Vocabulary;
}

/** Two underscores in a row keep it apart from the words of a term. */
function inLetters(number: number): string {
  return `_${String(number).replace(/\d/g, (digit) => 'abcdefghij'[Number(digit)])}`;
}

function withCase(pattern: CasePattern, text: string): string {
  if (pattern === 'aa' || text !== text.toLowerCase()) return text;
  return pattern === 'AA'
    ? text.toUpperCase()
    : text.replace(/[^~]/u, (first) => first.toUpperCase());
}

export class Glossary {
  /** Told of a term that cannot be inflected, when a text first uses it. */
  onWarning: ((message: string) => void) | undefined = undefined;
  readonly terms: TermIndex;
  private readonly madeUp = new Map<string, TargetTerm>();
  private readonly keptWords = new Map<string, TargetTerm>();

  constructor(
    terms: readonly Term[],
    private readonly stages: PairStages,
  ) {
    this.terms = new TermIndex(terms, stages.analyse);
  }

  /** The text of the one unit that `words` make as a term, unless their forms rule it out. */
  unitFor(
    source: SourceTerm,
    words: readonly AnalysedWord[],
    startsSentence: boolean,
  ): string | undefined {
    const { gaps } = source;
    const surface =
      words.map((word, index) => gaps[index] + escapeText(word.surface)).join('') +
      gaps[words.length];
    const usual = source.hasCapitals ? 'aa' : caseOf(words.map((word) => word.surface).join(''));
    const casing = startsSentence && source.hasCapitals ? 'Aa' : usual;
    const targets = source.isKept
      ? [this.kept(parseReading(surface).lemma)]
      : this.targetsOf(source);
    const readings = targets.flatMap((target) => {
      const lemma = applyCase(casing, this.lemmaOf(target));
      return this.readingsAs(target.partOfSpeech, source, words).map(
        ({ tags, joined }) => lemma + tagsText(tags) + joined,
      );
    });
    if (readings.length === 0) return undefined;
    // The tagger decides whether a word is the part of speech that the glossary names.
    const { partOfSpeech } = source.term;
    const isOpen =
      words.length === 1 && partOfSpeech !== undefined && !source.hasCapitals && !source.isKept;
    const others = isOpen
      ? words[0].spelt.filter((_, index) => words[0].readings[index].tags[0] !== partOfSpeech)
      : [];
    // Constraint Grammar copies the case of the surface form, which is not a name's to give.
    return [
      source.hasCapitals ? applyCase(casing, surface) : surface,
      ...new Set(readings),
      ...others,
    ].join('/');
  }

  /** What the bilingual stage should have written instead, if its unit is a term. */
  translate(translated: string): string | undefined {
    if (!this.terms.mayHaveLemma(translated) && !MADE_UP.test(translated)) return undefined;
    const key = translated.slice(0, translated.indexOf('<')).toLowerCase().replace('#', '');
    const madeUp = this.madeUp.get(key);
    const sources = madeUp ? NO_TERMS : this.terms.withLemma(key);
    if (madeUp === undefined && sources.length === 0) return undefined;
    const end = fieldEnd(translated, 0);
    const source = translated.slice(0, end);
    const { lemma, tags } = parseReading(source);
    const target = madeUp ?? this.targetAs(tags[0], sources);
    if (target === undefined) return undefined;
    const usual = madeUp
      ? undefined
      : parseReading(translated.slice(end + 1, fieldEnd(translated, end + 1)));
    const usualTags =
      usual?.tags[0] === tags[0] && !usual.lemma.startsWith('@') ? usual.tags : undefined;
    const translation = applyCase(caseOf(lemma), this.lemmaOf(target));
    return `${source}/${translation}${tagsText(target.tagsFor(tags, usualTags))}`;
  }

  /** The stream text that a unit comes out as, if it is a term. */
  generate(unitText: string): string | undefined {
    const reading = MADE_UP.test(unitText) ? parseReading(unitText.replace(/^=/, '')) : undefined;
    const target = reading && this.madeUp.get(reading.lemma.toLowerCase());
    return reading && target && escapeText(withCase(caseOf(reading.lemma), target.spell(reading)));
  }

  private targetAs(tag: string, sources: readonly SourceTerm[]): TargetTerm | undefined {
    for (const source of sources) {
      const target = this.targetsOf(source).find(({ partOfSpeech }) => partOfSpeech === tag);
      if (target !== undefined) return target;
    }
    return undefined;
  }

  private readingsAs(
    partOfSpeech: string,
    source: SourceTerm,
    words: readonly AnalysedWord[],
  ): readonly Pick<Reading, 'tags' | 'joined'>[] {
    const head = source.headAs(partOfSpeech);
    const index = head < 0 ? words.length - 1 : head;
    const written = words[index].lower;
    const listed = source.words[index].lower;
    const isAsWritten = written === listed;
    const own = words[index].readings.filter(({ tags }) => tags[0] === partOfSpeech);
    const isName = source.hasCapitals && source.isKept;
    if (own.length > 0 && !isName) return own;
    const isGuessedPlural =
      written.startsWith(listed) && /^e?s$/.test(written.slice(listed.length));
    if (!isAsWritten && !isGuessedPlural) return [];
    return [
      {
        tags: [partOfSpeech, ...(GUESSED_TAGS[partOfSpeech] ?? [isAsWritten ? 'sg' : 'pl'])],
        joined: '',
      },
    ];
  }

  private targetsOf(source: SourceTerm): readonly TargetTerm[] {
    return (source.targets ??= this.findTargets(source));
  }

  private findTargets(source: SourceTerm): TargetTerm[] {
    const { target, like, place, partOfSpeech } = source.term;
    const { vocabulary } = this.stages;
    const { partsOfSpeech } = source;
    const known = inflectingTerms(target, like, partsOfSpeech, vocabulary);
    const shared = known.filter((each) => source.isLemma || source.headAs(each.partOfSpeech) >= 0);
    if (known.length > 0) return shared.length > 0 ? shared : known.slice(0, 1);
    const advice =
      like === undefined
        ? 'name a word that inflects alike in the column "like"'
        : `"${like}" is unknown too`;
    if (partOfSpeech !== 'np') {
      this.onWarning?.(
        `${place} of the glossary: the pair cannot inflect "${target}", so it is used as written; ${advice}.`,
      );
    }
    return [termAsWritten(target, partsOfSpeech[0], vocabulary)];
  }

  private kept(surface: string): TargetTerm {
    // Only the case of a term's first letter may change, when rules move it in its sentence.
    const text =
      /^\p{Lu}\P{Lu}*$/u.test(surface) &&
      this.terms.phrasesFrom([surface.toLowerCase()])[0]?.hasCapitals === false
        ? surface.toLowerCase()
        : surface;
    let target = this.keptWords.get(text);
    if (target === undefined)
      this.keptWords.set(text, (target = termAsWritten(text, 'n', this.stages.vocabulary)));
    return target;
  }

  /** Only plain letters come through every change of case. */
  private lemmaOf(target: TargetTerm): string {
    if (target.lemma !== undefined) return target.lemma;
    const written = target.words.join('_').toLowerCase();
    const letters = /[^a-z_]/.test(written)
      ? written.normalize('NFD').replace(/[^a-z_]/g, '')
      : written;
    const stem = /^[a-z]/.test(letters) ? letters : `a${letters}`;
    let lemma = `${stem}_term`;
    if (this.madeUp.has(lemma)) lemma = `${stem}_${inLetters(this.madeUp.size)}_term`;
    this.madeUp.set(lemma, target);
    return (target.lemma = lemma);
  }
}
