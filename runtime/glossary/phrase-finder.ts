import type { Batch } from '../stream/batch.js';
import { BoundedCache } from '../stream/bounded-cache.js';
import type { StreamWriter, UnitStage } from '../stream/stage.js';
import { UnitPool, type Unit } from '../stream/unit.js';
import type { Glossary } from './glossary.js';
import { analysedWord, keysOf, type AnalysedWord, type SourceTerm } from './source-term.js';

/** A line may break inside a term. The break then follows it, as it follows a multiword. */
const WHITE_SPACE = /^(?:\s|\[\s+\])+$/;
const NO_TERMS: readonly SourceTerm[] = [];

/** Reads what the analyser wrote, and makes one unit of each term that is no lemma of the pair. */
export class PhraseFinder implements UnitStage {
  readonly reads = 'units';
  private readonly blanks: string[] = [];
  private readonly units: Unit[] = [];
  private readonly starting = new BoundedCache<string, readonly SourceTerm[]>();
  private readonly words = new BoundedCache<string, AnalysedWord>();
  private readonly pool = new UnitPool();
  private previous: Unit | undefined = undefined;
  /** What the last term left to stand before the next unit. */
  private leftOver = '';

  constructor(
    private readonly glossary: Glossary,
    private readonly out: StreamWriter,
  ) {}

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      this.blanks.push(blanks[index]);
      this.units.push(units[index]);
    }
    this.writeSettled(false);
  }

  finish(tail: string): void {
    this.blanks.push(tail);
    this.writeSettled(true);
    this.out.text(this.leftOver + this.blanks.splice(0)[0]);
    [this.leftOver, this.previous] = ['', undefined];
  }

  private writeSettled(isEnd: boolean): void {
    const { blanks, units } = this;
    let index = 0;
    while (index < units.length) {
      const terms =
        units[index].clearedBy === this ? NO_TERMS : this.termsStartingWith(units[index]);
      // The blank after a term's last word must be there too.
      if (terms.length > 0 && !isEnd && index + terms[0].words.length >= units.length) break;
      const count = terms.length === 0 ? 0 : this.writeTerm(terms, index);
      if (count === 0) this.write(blanks[index], units[index]);
      index += count || 1;
    }
    blanks.splice(0, index);
    units.splice(0, index);
  }

  private write(blank: string, unit: Unit): void {
    this.out.unit(this.leftOver === '' ? blank : this.leftOver + blank.replace(/^ /, ''), unit);
    this.leftOver = '';
    this.previous = unit;
  }

  private termsStartingWith(unit: Unit): readonly SourceTerm[] {
    const known = this.starting.get(unit.text);
    if (known !== undefined) return known;
    const terms = keysOf(this.wordOf(unit)).flatMap((key) => this.glossary.phrases.get(key) ?? []);
    if (terms.length === 0) unit.clearedBy = this;
    else
      this.starting.set(
        unit.text,
        terms.sort((one, other) => other.words.length - one.words.length),
      );
    return terms;
  }

  private wordOf({ text }: Unit): AnalysedWord {
    let word = this.words.get(text);
    if (word === undefined) this.words.set(text, (word = analysedWord(text)));
    return word;
  }

  /** Returns how many units the first term that fits has taken. */
  private writeTerm(terms: readonly SourceTerm[], start: number): number {
    const { blanks, units } = this;
    const words = units
      .slice(start, start + terms[0].words.length)
      .map((unit) => this.wordOf(unit));
    const startsSentence = this.previous?.text.endsWith('<sent>') ?? true;
    for (const term of terms) {
      const { length } = term.words;
      if (length > words.length || !this.hasGaps(term, start)) continue;
      const own = words.slice(0, length);
      const text =
        own.every((word, index) => term.fits(index, word)) &&
        this.glossary.unitFor(term, own, startsSentence);
      if (!text) continue;
      this.write(
        blanks[start].slice(0, blanks[start].length - term.gaps[0].length),
        this.pool.intern(text),
      );
      const breaks = blanks.slice(start + 1, start + length).filter((blank) => blank.includes('['));
      this.leftOver = breaks.join('');
      blanks[start + length] = blanks[start + length].slice(term.gaps[length].length);
      return length;
    }
    return 0;
  }

  private hasGaps({ gaps }: SourceTerm, start: number): boolean {
    return gaps.every((gap, index) => {
      const blank = this.blanks[start + index];
      if (index === 0) return blank.endsWith(gap);
      if (index === gaps.length - 1) return blank.startsWith(gap);
      return blank === gap || (gap === ' ' && WHITE_SPACE.test(blank));
    });
  }
}
