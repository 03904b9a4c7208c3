import { Cohort, passOnRemoved } from './cohort.js';
import { NOTHING, type Reading } from './reading.js';
import type { Words } from './word.js';

/** Sets a variable, or removes it if there is no value. */
export type Assignment = readonly [name: string, value: string | undefined];

const NO_VARIABLES: ReadonlyMap<string, string> = new Map();

/** Cohorts that are out of the rules' sight for a while, and the cohort that they belong after. */
export interface Hidden {
  after: Cohort;
  readonly cohorts: readonly Cohort[];
}

/** A stretch of cohorts that the rules run over, usually a sentence. Cohort 0 is `>>>`. */
export class Window {
  cohorts: Cohort[] = [];
  previous: Window | undefined = undefined;
  next: Window | undefined = undefined;
  textAfter = '';
  /** What the stream asks for before this window is run. */
  assignments: readonly Assignment[] = NOTHING;
  /** The variables that are written before it, and their values after it ran. */
  reported: readonly Assignment[] = NOTHING;
  hasRun = false;
  isPrinted = false;
  /** Its variables as they were when it had run, or before that, those that the stream set for it. */
  variables: ReadonlyMap<string, string> = NO_VARIABLES;
  /** Readings that rules have edited, whose tags stay in its bag of tags. */
  formerReadings: readonly Reading[] = NOTHING;

  constructor(readonly number: number) {}

  get last(): Cohort {
    return this.cohorts[this.cohorts.length - 1];
  }

  append(cohort: Cohort): void {
    cohort.sentence = this;
    cohort.position = this.cohorts.length;
    this.cohorts.push(cohort);
  }

  renumber(): void {
    this.cohorts.forEach((cohort, position) => {
      cohort.sentence = this;
      cohort.position = position;
    });
  }
}

/** The living cohort that hidden ones will follow when they come back. */
export function anchorOf({ after }: Hidden): Cohort {
  return after.standIn();
}

export function hide(sentence: Window, position: number, count: number): Hidden {
  const hidden = {
    after: sentence.cohorts[position - 1],
    cohorts: sentence.cohorts.splice(position, count),
  };
  sentence.renumber();
  return hidden;
}

export function reveal(hidden: Hidden): void {
  const { sentence, position } = anchorOf(hidden);
  sentence.cohorts.splice(position + 1, 0, ...hidden.cohorts);
  sentence.renumber();
}

/** The windows that tests can see: some that have been run, and some that wait. */
export class WindowQueue {
  first: Window | undefined = undefined;
  last: Window | undefined = undefined;
  /** How many have been run or are running, and how many wait. */
  done = 0;
  waiting = 0;
  /** What PARENTHESES and REMCOHORT IGNORED have hidden. */
  enclosed: Hidden[] = [];
  ignored: Hidden[] = [];
  current: Window | undefined = undefined;
  private windowCount = 0;
  private cohortCount = 0;

  constructor(private readonly words: Words) {}

  nextCohortNumber(): number {
    return this.cohortCount++;
  }

  open(after: Window | undefined = this.last): Window {
    const opened = new Window(++this.windowCount);
    opened.append(new Cohort(this.words.start, opened, this.nextCohortNumber()));
    opened.previous = after;
    opened.next = after?.next;
    if (opened.next === undefined) this.last = opened;
    else opened.next.previous = opened;
    if (after === undefined) this.first = opened;
    else after.next = opened;
    this.waiting++;
    return opened;
  }

  /** Ends a window at a cohort, and returns the new window that holds the rest. */
  cutAfter(cohort: Cohort): Window {
    const { sentence } = cohort;
    const rest = this.open(sentence);
    for (const moved of sentence.cohorts.splice(cohort.position + 1)) rest.append(moved);
    rest.textAfter = sentence.textAfter;
    sentence.textAfter = '';
    cohort.setWord(this.words.close(cohort.word));
    return rest;
  }

  /** Takes an empty window away. The one before it keeps its removed cohorts and its text. */
  drop(sentence: Window): void {
    const { previous, next } = sentence;
    if (previous === undefined) return;
    passOnRemoved(sentence.cohorts[0], previous.last);
    previous.textAfter += sentence.textAfter;
    previous.next = next;
    if (next === undefined) this.last = previous;
    else next.previous = previous;
    if (sentence.number < (this.current?.number ?? 0)) this.done--;
    else this.waiting--;
  }

  /** The next window to run. */
  advance(): Window | undefined {
    if (this.waiting === 0) return undefined;
    this.waiting--;
    this.done++;
    return (this.current = this.current?.next ?? this.first);
  }

  /** Hands the oldest windows that have been run to `print`, until `keep` are left. */
  release(keep: number, print: (sentence: Window) => void): void {
    for (let oldest = this.first; oldest !== undefined && this.done > keep; oldest = this.first) {
      print(oldest);
      oldest.isPrinted = true;
      this.done--;
      this.first = oldest.next;
      if (this.first === undefined) this.last = undefined;
      else this.first.previous = undefined;
      if (this.current === oldest) this.current = undefined;
      // A dependency may still point here, and must not keep the whole text alive.
      oldest.next = undefined;
      oldest.cohorts = [];
    }
  }

  *cohorts(): Generator<Cohort> {
    for (let sentence = this.first; sentence; sentence = sentence.next) yield* sentence.cohorts;
  }
}
