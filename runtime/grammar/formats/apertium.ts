import type { Batch } from '../../stream/batch.js';
import type { StageContext, UnitStage } from '../../stream/stage.js';
import { Unit, UnitMemo, UnitPool } from '../../stream/unit.js';
import { Cohort, NO_EXTRAS } from '../cohort.js';
import { Engine } from '../engine.js';
import type { Grammar } from '../grammar.js';
import { END_TAG } from '../tags/lexicon.js';
import type { Window } from '../window.js';
import { Word } from '../word.js';
import { PlainReader } from './apertium-plain.js';
import { UnitPrinter, type ApertiumOptions } from './apertium-print.js';
import { UnitReader } from './apertium-read.js';
import { isDelimiter, noteVariables, reportFirings, StreamVariables } from './shared.js';
import type { VerticalOptions } from './vertical-print.js';

const COMMAND_OPENING = '[<STREAMCMD:';

/** Where the word-bound blank begins that goes with the next unit. */
function wordBlankStart(blank: string): number {
  const start = blank.endsWith(']]') ? blank.indexOf('[[') : -1;
  return start < 0 || blank.startsWith('[[/]]', start) ? blank.length : start;
}

/** The blanks of the cohorts removed after one. CG-3 drops those of cohorts removed in turn. */
function removedText({ extras }: Cohort, depth: number): string {
  const texts = extras.removed.map((cohort) => {
    const isDropped = depth > 0 && cohort.text.trim() === '';
    return (isDropped ? '' : cohort.text) + removedText(cohort, depth + 1);
  });
  return texts.join('');
}

/** `cg-proc`: a grammar over Apertium's stream. */
export class ApertiumStage implements UnitStage {
  readonly reads = 'units';
  protected readonly engine: Engine;
  private readonly reader: UnitReader;
  private readonly printer: UnitPrinter;
  private readonly words: UnitMemo<Word>;
  private readonly incoming: Word[] = [];
  private readonly variables: StreamVariables;
  private readonly outputs = new UnitPool();
  private readonly print = (sentence: Window): void => this.printWindow(sentence);
  private open: Window | undefined = undefined;
  private latest: Cohort | undefined = undefined;
  /** The text after the last unit that was written. */
  protected blank = '';

  constructor(
    grammar: Grammar,
    protected readonly options: ApertiumOptions & VerticalOptions,
    protected readonly context: StageContext,
  ) {
    this.engine = new Engine(grammar, context.tables);
    this.printer = new UnitPrinter(this.engine, options);
    this.variables = new StreamVariables(this.engine);
    this.reader = new UnitReader(this.engine, options.firstPartIsMain === true);
    const plain = new PlainReader(this.engine, this.reader, options.firstPartIsMain === true);
    this.words = new UnitMemo((text) => plain.wordOf(text) ?? this.unusualWord(text));
  }

  process(batch: Batch): void {
    const { blanks, length } = batch;
    const { incoming } = this;
    reportFirings(this.engine, this.context.trace, this.printer);
    this.words.ofAll(batch, incoming);
    for (let index = 0; index < length; index++) this.read(blanks[index], incoming[index]);
  }

  finish(tail: string): void {
    const { engine, latest } = this;
    reportFirings(engine, this.context.trace, this.printer);
    this.readCommands(tail);
    this.keepText(tail);
    if (latest !== undefined && !latest.word.readings[0].has(END_TAG)) {
      latest.setWord(engine.words.close(latest.word));
    }
    engine.flush(this.print);
    this.context.out.text(this.blank);
    engine.startDocument();
    this.variables.take();
    this.open = this.latest = undefined;
    this.blank = '';
  }

  /** A word with one reading mostly leaves as it came, and so need keep only how it prints. */
  private unusualWord(text: string): Word {
    const analysed = this.engine.words.of(this.reader.analyse(text));
    if (analysed.profile.isAmbiguous) return analysed;
    const word = Word.unread(analysed.profile, text, this.reader);
    word.output = new Unit(this.printer.unitText(analysed));
    return word;
  }

  private read(blank: string, word: Word): void {
    const { engine } = this;
    const { queue, settings } = engine;
    let wordBlank = '';
    if (blank.length < 4) {
      this.keepText(blank);
    } else {
      const start = wordBlankStart(blank);
      this.readCommands(blank);
      this.keepText(blank.slice(0, start));
      wordBlank = blank.slice(start);
    }
    const sentence = this.open ?? this.openWindow();
    const cohort = (this.latest = new Cohort(word, sentence, queue.nextCohortNumber()));
    cohort.wordBlank = wordBlank;
    sentence.append(cohort);
    engine.inputLinks?.note(cohort);

    const { length } = sentence.cohorts;
    if (
      isDelimiter(word, settings.delimiters) ||
      length >= settings.hardLimit ||
      (length >= settings.softLimit && isDelimiter(word, settings.softDelimiters))
    ) {
      cohort.setWord(engine.words.close(word));
      this.open = undefined;
      if (queue.waiting > settings.windowSpan) engine.runNext(this.print);
    }
  }

  private openWindow(): Window {
    this.open = this.engine.queue.open();
    this.open.assignments = this.variables.take();
    noteVariables(this.open);
    return this.open;
  }

  private keepText(text: string): void {
    if (this.latest === undefined) this.blank = text;
    else this.latest.text = text;
  }

  /** CG-3 sees a command only at the very start of a blank. */
  private readCommands(blank: string): void {
    if (!blank.startsWith(COMMAND_OPENING)) return;
    this.variables.read(blank.slice(1, blank.indexOf(']')), this.open === undefined);
  }

  protected printWindow({ cohorts }: Window): void {
    const { out } = this.context;
    let { blank } = this;
    for (let position = 0; position < cohorts.length; position++) {
      const cohort = cohorts[position];
      if (position > 0) {
        if (cohort.wordBlank !== '') blank += cohort.wordBlank;
        if (this.options.generation) out.text(blank + this.unitOf(cohort).text);
        else out.unit(blank, this.unitOf(cohort));
        blank = cohort.text;
      }
      if (cohort.extras !== NO_EXTRAS) blank += removedText(cohort, 0);
    }
    this.blank = blank;
  }

  private unitOf(cohort: Cohort): Unit {
    const { word, extras } = cohort;
    const { hasDependencies, settings } = this.engine;
    if (hasDependencies || settings.trace || extras.ignored.length > 0) {
      return this.outputs.intern(this.printer.unitText(word, cohort));
    }
    return word.output ?? (word.output = this.outputOf(word));
  }

  private outputOf(word: Word): Unit {
    const plain = this.printer.plainText(word);
    if (plain !== undefined) return new Unit(plain);
    const text = this.printer.unitText(word);
    // A rule that edits makes a new word each time, and the next stage should not see a new unit.
    const isEdited = word.readings.some((reading) => reading.isCopy);
    return isEdited ? this.outputs.intern(text) : new Unit(text);
  }
}
