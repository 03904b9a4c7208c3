import type { StageContext, TextStage } from '../../stream/stage.js';
import { Cohort } from '../cohort.js';
import { DEPENDENCY_TAG } from '../dependencies.js';
import { Engine } from '../engine.js';
import type { Grammar } from '../grammar.js';
import type { Window } from '../window.js';
import type { Word } from '../word.js';
import type { ApertiumOptions } from './apertium-print.js';
import { isDelimiter, noteVariables, reportFirings, StreamVariables } from './shared.js';
import { commandLines, VerticalPrinter, type VerticalOptions } from './vertical-print.js';
import { CohortDraft } from './vertical-read.js';

const FLUSH = '<STREAMCMD:FLUSH>';
const IGNORE = '<STREAMCMD:IGNORE>';
const RESUME = '<STREAMCMD:RESUME>';
const EXIT = '<STREAMCMD:EXIT>';

/** The cohort that is being read, and the window that it will join. */
interface Pending {
  readonly draft: CohortDraft;
  readonly number: number;
  sentence: Window;
}

/** `vislcg3`: a grammar over CG-3's own stream format. */
export class VerticalStage implements TextStage {
  readonly reads = 'text';
  protected readonly engine: Engine;
  private readonly printer: VerticalPrinter;
  private readonly variables: StreamVariables;
  private readonly print = (sentence: Window): void =>
    this.context.out.text(this.windowText(sentence));
  private partialLine = '';
  private pending: Pending | undefined = undefined;
  private latest: { text: string } | undefined = undefined;
  /** The highest number that the dependencies of the open window have given a cohort. */
  private highestNumber = 0;
  private state: 'reading' | 'ignoring' | 'exited' = 'reading';

  constructor(
    grammar: Grammar,
    protected readonly options: VerticalOptions & ApertiumOptions,
    private readonly context: StageContext,
  ) {
    this.engine = new Engine(grammar, context.tables);
    this.printer = new VerticalPrinter(this.engine, options);
    this.variables = new StreamVariables(this.engine);
  }

  process(text: string): void {
    reportFirings(this.engine, this.context.trace, this.printer);
    const lines = text.split('\n');
    lines[0] = this.partialLine + lines[0];
    this.partialLine = lines.pop() ?? '';
    for (const line of lines) this.readLine(`${line}\n`);
  }

  finish(): void {
    reportFirings(this.engine, this.context.trace, this.printer);
    this.readLine(this.partialLine);
    if (this.state !== 'exited') this.flush();
    this.engine.startDocument();
    const unused = this.variables.take();
    if (this.engine.settings.isCg15) this.context.out.text(commandLines(unused).join(''));
    this.partialLine = '';
    this.pending = this.latest = undefined;
    this.state = 'reading';
  }

  protected windowText(sentence: Window): string {
    return this.printer.windowText(sentence);
  }

  private readLine(line: string): void {
    const tidy = line.replace(/[^\S\ufeff]+/g, ' ').replace(/^\ufeff| $/g, '');
    if (tidy === '' || this.state === 'exited') return;
    if (this.state === 'reading' && (this.readCohort(tidy) || this.readReading(line, tidy))) return;
    if (tidy === FLUSH) {
      this.flush();
      this.context.out.text(`${FLUSH}\n`);
    } else if (tidy === EXIT) {
      this.context.out.text(line);
      this.state = 'exited';
    } else if (!this.variables.read(tidy, this.pending === undefined)) {
      if (tidy === IGNORE || tidy === RESUME) this.state = tidy === IGNORE ? 'ignoring' : 'reading';
      this.readText(line);
    }
  }

  private readReading(line: string, tidy: string): boolean {
    const isDeleted = this.options.readsDeleted === true && tidy.startsWith('; "');
    const start = isDeleted ? 1 : 0;
    if (this.pending === undefined || tidy[start] !== ' ') return false;
    return this.pending.draft.addReading(
      tidy.slice(start + 1),
      line.indexOf('"') - start,
      isDeleted,
    );
  }

  private readText(line: string): void {
    const { pending, latest } = this;
    if (pending !== undefined && this.options.textDelimiters?.some((regex) => regex.test(line))) {
      pending.sentence.textAfter += line;
      pending.draft.markAsLast();
      this.settlePending(pending);
    } else if (latest === undefined) {
      this.context.out.text(line);
    } else {
      latest.text += line;
    }
  }

  private readCohort(line: string): boolean {
    const { engine } = this;
    const draft = CohortDraft.from(engine, line);
    if (draft === undefined) return false;
    const sentence = (this.pending && this.continueWindow(this.pending)) ?? this.openWindow();
    if (engine.queue.waiting > engine.settings.windowSpan + 1) engine.runNext(this.print);
    this.pending = { draft, sentence, number: engine.queue.nextCohortNumber() };
    this.latest = draft;
    return true;
  }

  /** Settles a cohort now that another follows. Returns its window, unless that ends with it. */
  private continueWindow(pending: Pending): Window | undefined {
    const { settings, queue } = this.engine;
    const word = pending.draft.preview();
    const isLong = (): boolean => pending.sentence.cohorts.length >= settings.softLimit;
    this.followNumbers(pending, word);
    // The window is searched once, as it reaches the limit. Later soft delimiters end it at once.
    if (pending.sentence.cohorts.length === Math.max(1, settings.softLimit)) {
      const pause = pending.sentence.cohorts.findLast((cohort) =>
        isDelimiter(cohort.word, settings.softDelimiters),
      );
      if (pause !== undefined) pending.sentence = queue.cutAfter(pause);
    }
    const ends =
      (this.options.dependencyGap === undefined && isDelimiter(word, settings.delimiters)) ||
      pending.sentence.cohorts.length >= settings.hardLimit ||
      (isLong() && isDelimiter(word, settings.softDelimiters));
    if (ends) pending.draft.markAsLast();
    this.settlePending(pending);
    return ends ? undefined : pending.sentence;
  }

  /** Under `-D`, a cohort whose number falls back or leaps ahead starts a window. */
  private followNumbers(pending: Pending, { readings }: Word): void {
    const gap = this.options.dependencyGap;
    if (gap === undefined) return;
    const tags = readings.flatMap((reading) => reading.tags);
    const number = Number(tags.map(({ text }) => DEPENDENCY_TAG.exec(text)).findLast(Boolean)?.[1]);
    if (Number.isNaN(number)) return;
    const step = number - this.highestNumber;
    if (this.highestNumber > 0 && (step <= 0 || step > gap)) {
      pending.sentence = this.engine.queue.cutAfter(pending.sentence.last);
    }
    this.highestNumber = number;
  }

  private settlePending({ draft, sentence, number }: Pending): Cohort {
    const cohort = new Cohort(draft.finish(this.options.reopenedMappings ?? []), sentence, number);
    cohort.text = draft.text;
    if (draft.deleted.length > 0) cohort.own().deleted = draft.deleted;
    sentence.append(cohort);
    this.engine.inputLinks?.note(cohort);
    this.pending = undefined;
    return (this.latest = cohort);
  }

  private openWindow(): Window {
    const sentence = this.engine.queue.open();
    sentence.assignments = sentence.reported = this.variables.take();
    this.highestNumber = 0;
    noteVariables(sentence);
    return sentence;
  }

  private flush(): void {
    if (this.pending !== undefined) {
      this.followNumbers(this.pending, this.pending.draft.preview());
      const last = this.settlePending(this.pending);
      last.setWord(this.engine.words.close(last.word));
    }
    this.latest = undefined;
    this.engine.flush(this.print);
  }
}
