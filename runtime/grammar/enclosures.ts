// PARENTHESES: what stands in brackets is hidden at first, and comes back one stretch at a time.

import { passOnRemoved, type Cohort } from './cohort.js';
import type { Engine } from './engine.js';
import type { Run } from './run.js';
import { anchorOf, hide, reveal, type Hidden, type Window } from './window.js';

type Brackets = readonly [left: string, right: string];

function hasTag({ word }: Cohort, text: string): boolean {
  return word.readings.some((reading) => reading.has(text));
}

function bracketsOf(cohort: Cohort, pairs: readonly Brackets[]): Brackets | undefined {
  return pairs.find(([left]) => hasTag(cohort, left));
}

/** From the right, so that inner stretches go first. Stretches that touch count as one. */
function hideAll({ queue }: Engine, sentence: Window, pairs: readonly Brackets[]): void {
  const { cohorts } = sentence;
  for (let left = cohorts.length - 1; left > 0; left--) {
    const brackets = bracketsOf(cohorts[left], pairs);
    const closing = brackets && cohorts.slice(left).find((cohort) => hasTag(cohort, brackets[1]));
    if (closing === undefined) continue;
    const { after, cohorts: inside } = hide(sentence, left, closing.position - left + 1);
    const next = queue.enclosed.find((other) => other.after === closing);
    queue.enclosed = queue.enclosed.filter((other) => other !== next);
    queue.enclosed.push({ after, cohorts: inside.concat(next?.cohorts ?? []) });
  }
}

/** Takes the leftmost stretch that is not inside another one. */
function takeNext({ queue }: Engine, { cohorts }: Window): Hidden | undefined {
  const [next] = queue.enclosed
    .filter((hidden) => cohorts.includes(anchorOf(hidden)))
    .sort((first, second) => anchorOf(first).position - anchorOf(second).position);
  queue.enclosed = queue.enclosed.filter((hidden) => hidden !== next);
  return next;
}

function markRun({ words }: Engine, { cohorts }: Window, count: number): void {
  for (const cohort of cohorts) {
    cohort.setWord(
      words.edit(cohort.word, (reading) => (reading.hits = [...reading.hits, -count])),
    );
  }
}

export function withParentheses(
  pairs: readonly Brackets[],
): (engine: Engine, sentence: Window) => void {
  return (engine, sentence) => {
    let runs = 0;
    const settle = (isLast: boolean | undefined): void => {
      engine.isAfterEnclosures = isLast;
      engine.settle(sentence, () => {
        if (engine.settings.traceEnclosures) markRun(engine, sentence, ++runs);
      });
    };
    hideAll(engine, sentence, pairs);
    engine.enclosure = undefined;
    if (!sentence.cohorts.some((cohort) => hidesAfter(engine, cohort))) return settle(undefined);
    settle(false);
    for (let hidden; (hidden = takeNext(engine, sentence)) !== undefined;) {
      reveal(hidden);
      const [first, last] = [hidden.cohorts[0], hidden.cohorts[hidden.cohorts.length - 1]];
      // CG-3 1.3 prints removed cohorts after the parenthesis that they stood beside.
      if (!engine.settings.isCg15) passOnRemoved(anchorOf(hidden), last);
      const [leftTag, rightTag] = bracketsOf(first, pairs) ?? ['', ''];
      engine.enclosure = { leftTag, rightTag, left: first.position, right: last.position };
      settle(false);
    }
    engine.enclosure = undefined;
    settle(true);
  };
}

/** `_ENCL_` */
export function hidesAfter({ queue }: Engine, at: Cohort): boolean {
  return queue.enclosed.some((hidden) => anchorOf(hidden) === at);
}

export function isEnclosed({ engine: { enclosure } }: Run, { position }: Cohort): boolean {
  return enclosure !== undefined && position >= enclosure.left && position <= enclosure.right;
}
