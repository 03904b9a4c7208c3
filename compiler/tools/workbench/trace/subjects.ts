/** A rule event quotes the units that it matched. This finds them in the stage's input. */
import type { RuleEvent } from '../../../../runtime/api.js';
import { fieldsOf } from '../../../../runtime/stream/fields.js';
import { unitsOf, type MarkedUnit } from './marked-stream.js';

export interface StageRun {
  readonly role: string;
  readonly input: readonly MarkedUnit[];
  readonly output: readonly MarkedUnit[];
  readonly events: readonly RuleEvent[];
}

/** Rules change a unit's readings, but not what stands before them. */
function keyOf({ text }: MarkedUnit): string {
  return fieldsOf(text)[0].toLowerCase();
}

function subjectOf({ subject = '' }: RuleEvent): string[] {
  return unitsOf(subject).map(keyOf);
}

/** A tree's events come in prefix order, and each names its children: words, or phrases to come. */
function inTrees({ input, events }: StageRun): MarkedUnit[][] {
  const keys = input.map(keyOf);
  const covered: MarkedUnit[][] = [];
  let nextWord = 0;
  const readPhrase = (): MarkedUnit[] => {
    const units: MarkedUnit[] = [];
    const event = events[covered.push(units) - 1];
    for (const child of subjectOf(event)) {
      const found = keys.indexOf(child, nextWord);
      if (found >= 0) units.push(input[(nextWord = found + 1) - 1]);
      else if (covered.length < events.length) units.push(...readPhrase());
    }
    return units;
  };
  while (covered.length < events.length) readPhrase();
  return covered;
}

/** How well the fate of the unit at `index` fits an event. */
function evidence({ input, output }: StageRun, index: number, { detail = '' }: RuleEvent): number {
  if (input.length !== output.length) return 0;
  const kept = new Set(fieldsOf(output[index].text.toLowerCase()));
  const lost = fieldsOf(input[index].text.toLowerCase()).filter((field) => !kept.has(field));
  return lost.filter((field) => detail.toLowerCase().includes(field)).length;
}

/** Where a run of units recurs, the event goes to the first that shows its effect, and is free. */
function inSequence(run: StageRun): MarkedUnit[][] {
  const keys = run.input.map(keyOf);
  const consumes = run.events.every(({ detail }) => detail === undefined);
  const taken = new Set<string>();
  let done = 0;
  return run.events.map((event) => {
    const subject = subjectOf(event);
    const claim = (start: number): string => [start, event.file, event.line, event.rule].join();
    const matches = [...keys.keys()]
      .filter((start) => subject.every((key, offset) => keys[start + offset] === key))
      .filter((start) => !taken.has(claim(start)))
      .sort((one, other) => evidence(run, other, event) - evidence(run, one, event));
    const start = matches.find((each) => each >= done) ?? matches.at(0);
    if (start === undefined) return [];
    taken.add(claim(start));
    if (consumes) done = start + subject.length;
    return run.input.slice(start, start + subject.length);
  });
}

export function eventsAbout(word: number, run: StageRun): RuleEvent[] {
  const covered = run.role === 'tree-transfer' ? inTrees(run) : inSequence(run);
  return run.events.filter((_, index) => covered[index].some(({ words }) => words.includes(word)));
}
