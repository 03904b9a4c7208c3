import { Batch } from '../stream/batch.js';
import type { StreamWriter, UnitStage } from '../stream/stage.js';
import { Unit, UnitPool } from '../stream/unit.js';
import type { Glossary } from './glossary.js';
import { Notes } from './notes.js';
import { analysedWord, type SourceTerm } from './source-term.js';
import type { Opening } from './term-index.js';

/** A line may break inside a term. The break then follows it, as it follows a multiword. */
const WHITE_SPACE = /^(?:\s|\[\s+\])+$/;

/** A word with which terms start. */
interface Start extends Opening {
  /** What each term of one word makes of it, inside a sentence and then at its start. */
  readonly made: (Unit | null | undefined)[];
  /** Set once it is known to become this whatever stands around it. */
  always: Unit | undefined;
}

/** Reads what the analyser wrote, and makes one unit of each term that is no lemma of the pair. */
export class PhraseFinder implements UnitStage {
  readonly reads = 'units';
  /** From a word that may start a term, until all that the term would cover is there. */
  private readonly blanks: string[] = [];
  private readonly units: Unit[] = [];
  private readonly starts: Notes<Start>;
  private readonly pool = new UnitPool();
  private readonly written = new Batch();
  private previous: Unit | undefined = undefined;
  /** What the last term left to stand before the next unit. */
  private leftOver = '';

  constructor(
    private readonly glossary: Glossary,
    private readonly out: StreamWriter,
  ) {
    this.starts = new Notes((text) => {
      const opening = glossary.terms.openingAt(text);
      return opening && { word: opening.word, terms: opening.terms, made: [], always: undefined };
    });
  }

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      const unit = units[index];
      const start = this.starts.of(unit);
      if (this.units.length === 0 && (start === undefined || start.always !== undefined)) {
        this.write(blanks[index], start?.always ?? unit);
      } else {
        this.blanks.push(blanks[index]);
        this.units.push(unit);
        this.writeSettled(false);
      }
    }
    this.out.batch(this.written);
  }

  finish(tail: string): void {
    this.blanks.push(tail);
    this.writeSettled(true);
    this.out.batch(this.written);
    this.out.text(this.leftOver + this.blanks.pop());
    this.leftOver = '';
    this.previous = undefined;
  }

  private writeSettled(isEnd: boolean): void {
    const { blanks, units } = this;
    while (units.length > 0) {
      const start = this.starts.of(units[0]);
      // The blank after a term's last word must be there too.
      if (start !== undefined && !isEnd && start.terms[0].words.length >= units.length) return;
      let count = start === undefined ? 0 : this.writeTerm(start);
      if (count === 0) this.write(blanks[0], units[count++]);
      for (; count > 0; count--) {
        blanks.shift();
        units.shift();
      }
    }
  }

  private write(blank: string, unit: Unit): void {
    this.written.push(this.leftOver === '' ? blank : this.leftOver + blank.replace(/^ /, ''), unit);
    this.leftOver = '';
    this.previous = unit;
  }

  /** Returns how many units the first term that fits has taken. */
  private writeTerm(start: Start): number {
    const { blanks } = this;
    for (let index = 0; index < start.terms.length; index++) {
      const term = start.terms[index];
      const { gaps } = term;
      const { length } = term.words;
      if (length > this.units.length || !this.hasGaps(term)) continue;
      const startsSentence = term.hasCapitals && (this.previous?.text.endsWith('<sent>') ?? true);
      const slot = 2 * index + Number(startsSentence);
      let unit = start.made[slot];
      if (unit === undefined) unit = this.unitFor(term, start, startsSentence);
      if (length === 1) start.made[slot] = unit;
      if (unit === null) continue;
      if (index === 0 && length === 1 && !term.hasCapitals && gaps.join('') === '')
        start.always = unit;
      this.write(blanks[0].slice(0, blanks[0].length - gaps[0].length), unit);
      for (let inner = 1; inner < length; inner++)
        if (blanks[inner].includes('[')) this.leftOver += blanks[inner];
      blanks[length] = blanks[length].slice(gaps[length].length);
      return length;
    }
    return 0;
  }

  private unitFor(term: SourceTerm, { word }: Start, startsSentence: boolean): Unit | null {
    const { length } = term.words;
    for (let index = 1; index < length; index++)
      if (!term.mayFit(index, this.units[index].text)) return null;
    const words = [word];
    while (words.length < length) words.push(analysedWord(this.units[words.length].text));
    if (!words.every((each, index) => term.fits(index, each))) return null;
    const text = this.glossary.unitFor(term, words, startsSentence);
    if (text === undefined) return null;
    return length === 1 ? new Unit(text) : this.pool.intern(text);
  }

  private hasGaps({ gaps }: SourceTerm): boolean {
    const { blanks } = this;
    const last = gaps.length - 1;
    for (let index = 1; index < last; index++) {
      const blank = blanks[index];
      if (blank !== gaps[index] && !(gaps[index] === ' ' && WHITE_SPACE.test(blank))) return false;
    }
    return (
      (gaps[0] === '' || blanks[0].endsWith(gaps[0])) &&
      (gaps[last] === '' || blanks[last].startsWith(gaps[last]))
    );
  }
}
