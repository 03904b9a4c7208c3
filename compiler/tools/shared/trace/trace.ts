import type { Translator } from '../../../../runtime/api.js';
import type { FiredRule, Passage, Translation } from '../../../../runtime/workbench/protocol.js';
import { fieldsOf } from '../../../../runtime/stream/fields.js';
import { generatedWordsOf, markWords, unitsOf } from './marked-stream.js';
import { unescape } from '../../../../runtime/stream/escapes.js';
import type { MarkedUnit } from './marked-stream.js';
import type { TracedEvent } from '../../../../runtime/stream/stage.js';
import { dictionaryRows } from './dictionary-rows.js';
import type { ModeSources } from './mode-sources.js';
import { Recorder, type Recording } from './recorder.js';
import { wordsOfEvents } from './subjects.js';

/** These only move the marks that words are followed by. */
const PLUMBING = ['blank-attacher', 'blank-detacher'];

/** A grammar may change a reading's case, or add a function to it, and yet keep it. */
function essenceOf(reading: string): string {
  return reading.replace(/<[@#][^>]*>/g, '').toLowerCase();
}

function removedReadings(before: readonly MarkedUnit[], after: readonly MarkedUnit[]): string[] {
  const kept = new Set(after.flatMap(({ text }) => fieldsOf(text)).map(essenceOf));
  return before.flatMap(({ text }) => {
    const readings = fieldsOf(text).slice(1);
    const removed = readings.filter((reading) => !kept.has(essenceOf(reading)));
    return removed.length < readings.length ? removed : [];
  });
}

function show({ text, children }: MarkedUnit, word: number): string {
  if (children.length === 0) return text;
  const shown = children.map((child) => (child.words.includes(word) ? show(child, word) : '…'));
  return `${text}{${shown.join(' ')}}`;
}

/** Of rules inside one another, the last that writes is the innermost. */
function firedRules(events: readonly TracedEvent[], isLost: boolean): FiredRule[] {
  const dropping = isLost ? events.findLast(({ isUnwritten }) => !isUnwritten) : undefined;
  return events.map((event) => {
    const { rule, file, line, detail } = event;
    return { rule, file, line, detail, ...(event === dropping && { drops: true }) };
  });
}

function waysIn({ streams, events }: Recording, sources: ModeSources): (word: number) => Passage[] {
  const { stages } = sources.mode;
  const units = streams.map((stream) => {
    const found = unitsOf(stream);
    return found.length > 0 ? found : generatedWordsOf(stream);
  });
  const runs = stages.map((_, stage) => {
    // The analyser leaves a mark around its units, and the attacher binds it to each.
    const isUnbound = stages[stage + 1]?.role === 'blank-attacher';
    const run = {
      input: units[stage],
      output: units[stage + (isUnbound ? 2 : 1)],
      events: events[stage],
    };
    return { ...run, subjects: wordsOfEvents(run) };
  });
  return (word) =>
    stages.flatMap(({ role, command }, stage) => {
      if (PLUMBING.includes(role)) return [];
      const run = runs[stage];
      const [input, output] = [run.input, run.output].map((all) =>
        all.filter(({ words }) => words.includes(word)),
      );
      const fired = run.events.filter((_, index) => run.subjects[index].includes(word));
      return {
        role,
        command,
        output: output.map((unit) => show(unit, word)),
        removed: removedReadings(input, output),
        rules: firedRules(fired, output.length === 0),
        ...dictionaryRows({ stage, word, stream: streams[stage], input, output }, sources),
      };
    });
}

export interface TracedText extends Omit<Translation, 'way'> {
  readonly wayOf: (word: number) => Passage[];
}

/** Translates `text`, and can then follow any of its words through the stages. */
export async function traceText(
  text: string,
  translator: Translator,
  sources: ModeSources,
): Promise<TracedText> {
  const recorder = await Recorder.of(sources.mode);
  const analyser = translator.stages.findIndex(({ role }) => role === 'analyser');
  let [stream, analysed] = ['', ''];
  const onOutput = (stage: number, piece: string): void => {
    if (stage < 0) stream += piece;
    else if (stage === analyser) analysed += piece;
  };
  const translation = translator.translate(text, { observer: { onOutput } });
  const cohorts = unitsOf(analysed).map((unit) => fieldsOf(unit.text));
  const { marked, typed } = markWords(
    stream,
    cohorts.map(([surface]) => surface),
  );
  const words = typed.map((index) => {
    const [surface, reading = '*'] = cohorts[index];
    return { surface: unescape(surface), known: !reading.startsWith('*') };
  });
  let ways: TracedText['wayOf'] | undefined;
  return {
    text: translation,
    words,
    wayOf: (word) => (ways ??= waysIn(recorder.record(marked), sources))(word),
  };
}
