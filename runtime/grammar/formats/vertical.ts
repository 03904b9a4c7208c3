import type { StageContext, TextStage } from '../../stream/stage.js';
import { Cohort } from '../cohort.js';
import { Engine } from '../engine.js';
import type { Grammar } from '../grammar.js';
import type { Window } from '../window.js';
import { isDelimiter, reportFirings, StreamVariables } from './shared.js';
import { VerticalPrinter, type VerticalOptions } from './vertical-print.js';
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
  private readonly engine: Engine;
  private readonly printer: VerticalPrinter;
  private readonly variables: StreamVariables;
  private readonly print = (sentence: Window): void =>
    this.context.out.text(this.printer.windowText(sentence));
  private partialLine = '';
  private pending: Pending | undefined = undefined;
  private latest: { text: string } | undefined = undefined;
  private hasLookedBack = false;
  private state: 'reading' | 'ignoring' | 'exited' = 'reading';

  constructor(
    grammar: Grammar,
    private readonly options: VerticalOptions,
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
    this.variables.take();
    this.partialLine = '';
    this.pending = this.latest = undefined;
    this.state = 'reading';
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

  /** Adds the pending cohort to its window, and returns that unless the cohort ends it. */
  private continueWindow(pending: Pending): Window | undefined {
    const { delimiters, softDelimiters, softLimit, hardLimit } = this.engine.settings;
    if (pending.sentence.cohorts.length >= softLimit && !this.hasLookedBack) {
      const cut = pending.sentence.cohorts.findLast(({ word }) =>
        isDelimiter(word, softDelimiters),
      );
      if (cut === undefined) this.hasLookedBack = true;
      else pending.sentence = this.engine.queue.cutAfter(cut);
    }
    const { length } = pending.sentence.cohorts;
    const word = pending.draft.preview();
    const isLast =
      length >= hardLimit ||
      isDelimiter(word, delimiters) ||
      (length >= softLimit && isDelimiter(word, softDelimiters));
    if (isLast) pending.draft.markAsLast();
    this.settlePending(pending);
    return isLast ? undefined : pending.sentence;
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
    this.hasLookedBack = false;
    return sentence;
  }

  private flush(): void {
    if (this.pending !== undefined) {
      const last = this.settlePending(this.pending);
      last.setWord(this.engine.words.close(last.word));
    }
    this.latest = undefined;
    this.engine.flush(this.print);
  }
}
