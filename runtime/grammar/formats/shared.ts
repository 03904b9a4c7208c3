// What the two stream formats have in common.

import type { TracedEvent } from '../../stream/stage.js';
import type { Cohort } from '../cohort.js';
import type { Engine } from '../engine.js';
import type { Reading } from '../reading.js';
import { inSet, NO_SET } from '../sets.js';
import type { Assignment, Window } from '../window.js';
import type { Word } from '../word.js';

const VARIABLE_COMMAND = /^<STREAMCMD:(SET|REM)VAR:(.*).$/s;
export const ANY_VALUE = '*';

/** The variables that the stream has set for the next window. */
export class StreamVariables {
  private pending: Assignment[] = [];

  constructor(private readonly engine: Engine) {}

  /** Reads `<STREAMCMD:SETVAR:a,b=c>` or `<STREAMCMD:REMVAR:a>`, and tells if it was one. */
  read(command: string, isBetweenWindows: boolean): boolean {
    const match = VARIABLE_COMMAND.exec(command);
    if (match === null) return false;
    const [, verb, list] = match;
    for (const item of list.split(',')) {
      const [, name, value] = /^([^=]*)=?(.*)$/s.exec(item) ?? [];
      this.pending.push(
        verb === 'REM' ? [item, undefined] : [name || ANY_VALUE, value || ANY_VALUE],
      );
    }
    // CG-3 sets a lone name at once, so that the windows that still wait see it too.
    if (verb === 'SET' && isBetweenWindows && !/[,=]/.test(list)) {
      this.engine.variables.set(list, ANY_VALUE);
    }
    return true;
  }

  take(): readonly Assignment[] {
    const { pending } = this;
    this.pending = [];
    return pending;
  }
}

/** What `LVAR:` sees of a window that has not been run yet. */
export function noteVariables(sentence: Window): void {
  if (sentence.assignments.length === 0) return;
  sentence.variables = new Map(
    sentence.assignments.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
  );
}

export function isDelimiter(word: Word, set: number): boolean {
  return set !== NO_SET && inSet(word.profile.some, set);
}

/** A cohort's readings as they are printed: those that were only ignored are back. */
export function finalReadings({ word, extras }: Cohort): readonly Reading[] {
  return extras.ignored.length === 0 ? word.readings : word.readings.concat(extras.ignored);
}

export function hitLabel(engine: Engine, hit: number, prefersName = false): string {
  if (hit < 0) return `ENCL:${-hit}`;
  const { keyword, name, line } = engine.rules.label(hit);
  if (name === '') return `${keyword}:${line}`;
  return prefersName ? `${keyword}:${name}` : `${keyword}:${line}:${name}`;
}

/** Tells a listener of each rule that fires, and of the readings that it took away. */
export function reportFirings(
  engine: Engine,
  listener: ((event: TracedEvent) => void) | undefined,
  printer: { wordText(word: Word): string; readingText(reading: Reading, word: Word): string },
): void {
  engine.onFire =
    listener &&
    ((rule, cohort, before) => {
      const { keyword, name, file, line } = engine.rules.label(rule);
      const texts = ({ readings }: Word): string[] =>
        readings.map((reading) => printer.readingText(reading, before));
      const [old, now] = [texts(before), cohort.extras.isRemoved ? [] : texts(cohort.word)];
      const detail = [
        ...old.filter((text) => !now.includes(text)).map((text) => `removed ${text}`),
        ...now.filter((text) => !old.includes(text)).map((text) => `added ${text}`),
      ].join('\n');
      const label = name === '' ? keyword : `${keyword}:${name}`;
      const bonds = cohort.wordBlank || undefined;
      listener({ rule: label, file, line, subject: printer.wordText(before), detail, bonds });
    });
}
