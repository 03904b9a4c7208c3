import type { Cohort } from './cohort.js';
import type { Engine } from './engine.js';
import { NOTHING } from './reading.js';
import type { Window } from './window.js';

type Pair = readonly [left: string, right: string];

function pairOf(cohort: Cohort, pairs: readonly Pair[], side: 0 | 1): Pair | undefined {
  return pairs.find((pair) => cohort.word.readings.some((reading) => reading.has(pair[side])));
}

/** Hides each parenthesis behind the cohort before it, innermost first. Tells if there were any. */
function hide(sentence: Window, pairs: readonly Pair[]): boolean {
  const { cohorts } = sentence;
  const count = cohorts.length;
  for (let left = cohorts.length - 1; left > 0; left--) {
    const pair = pairOf(cohorts[left], pairs, 0);
    if (pair === undefined) continue;
    const right = cohorts.findIndex((each, at) => at >= left && pairOf(each, [pair], 1));
    if (right < 0) continue;
    const holder = cohorts[left - 1].own();
    holder.enclosed = [...cohorts.splice(left, right - left + 1), ...holder.enclosed];
  }
  sentence.renumber();
  return cohorts.length < count;
}

function revealFirst(engine: Engine, sentence: Window, pairs: readonly Pair[]): boolean {
  const holder = sentence.cohorts.find((cohort) => cohort.extras.enclosed.length > 0);
  if (holder === undefined) return false;
  const { enclosed } = holder.extras;
  holder.own().enclosed = NOTHING;
  sentence.cohorts.splice(holder.position + 1, 0, ...enclosed);
  sentence.renumber();
  engine.enclosure = {
    leftTag: pairOf(enclosed[0], pairs, 0)?.[0] ?? '',
    rightTag: pairOf(enclosed[enclosed.length - 1], pairs, 1)?.[1] ?? '',
    left: holder.position + 1,
    right: holder.position + enclosed.length,
  };
  return true;
}

/** Runs a window without its PARENTHESES, again as each is put back, and once more at the end. */
export function withParentheses(
  pairs: readonly Pair[],
): (engine: Engine, sentence: Window) => void {
  return (engine, sentence) => {
    let pass = 0;
    const notePass = (): void => {
      if (!engine.settings.traceEnclosures) return;
      pass++;
      for (const cohort of sentence.cohorts) {
        cohort.setWord(
          engine.words.edit(cohort.word, (each) => (each.hits = [...each.hits, -pass])),
        );
      }
    };
    const hasEnclosures =
      hide(sentence, pairs) || sentence.cohorts.some(({ extras }) => extras.enclosed.length > 0);
    engine.isAfterEnclosures = hasEnclosures ? false : undefined;
    do engine.settle(sentence, notePass);
    while (revealFirst(engine, sentence, pairs));
    engine.enclosure = undefined;
    if (!hasEnclosures) return;
    engine.isAfterEnclosures = true;
    engine.settle(sentence, notePass);
  };
}
