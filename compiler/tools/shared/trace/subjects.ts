/**
 * Tells which words a rule matched. Its event has their marks. The stages that only choose for one
 * unit after another quote that unit instead, and it is found in their input.
 */
import type { RuleEvent } from '../../../../runtime/api.js';
import { fieldsOf } from '../../../../runtime/stream/fields.js';
import type { TracedEvent } from '../../../../runtime/stream/stage.js';
import { unitsOf, wordsIn, type MarkedUnit } from './marked-stream.js';

export interface StageRun {
  readonly input: readonly MarkedUnit[];
  readonly output: readonly MarkedUnit[];
  readonly events: readonly TracedEvent[];
}

/** Rules change a unit's readings, but not what stands before them. */
function keyOf({ text }: MarkedUnit): string {
  return fieldsOf(text)[0].toLowerCase();
}

function subjectOf({ subject = '' }: RuleEvent): string[] {
  return unitsOf(subject).map(keyOf);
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

/** The numbers of the words that each event is about. */
export function wordsOfEvents(run: StageRun): number[][] {
  // A chunk has its words' marks inside it.
  const carried = run.events.map(({ bonds = '', subject = '' }) => wordsIn(bonds + subject));
  if (run.events.some(({ bonds }, index) => bonds !== undefined || carried[index].length > 0))
    return carried;
  return inSequence(run).map((units) => units.flatMap(({ words }) => words));
}
