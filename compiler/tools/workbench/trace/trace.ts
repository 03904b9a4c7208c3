import type { RuleEvent, TranslateOptions, Translator } from '../../../../runtime/api.js';
import type { Passage, Translation } from '../../../../runtime/workbench/protocol.js';
import { fieldsOf } from '../../../../runtime/stream/fields.js';
import { generatedWordsOf, markWords, unitsOf } from './marked-stream.js';
import { unescape } from '../../../../runtime/stream/escapes.js';
import type { MarkedUnit } from './marked-stream.js';
import { eventsAbout } from './subjects.js';

/** These only move the marks that words are followed by. */
const PLUMBING = ['blank-attacher', 'blank-detacher'];

interface Recording {
  readonly translation: string;
  /** Stream `i` is read by stage `i`. */
  readonly streams: readonly string[];
  readonly events: readonly RuleEvent[][];
}

function record(translator: Translator, text: string, options: TranslateOptions): Recording {
  const streams = ['', ...translator.stages.map(() => '')];
  const events = translator.stages.map((): RuleEvent[] => []);
  const observer = {
    onOutput: (stage: number, piece: string) => void (streams[stage + 1] += piece),
    onRule: (stage: number, event: RuleEvent) => void events[stage].push(event),
  };
  return { translation: translator.translate(text, { ...options, observer }), streams, events };
}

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

function wayOf(word: number, translator: Translator, { streams, events }: Recording): Passage[] {
  const isOwn = ({ words }: MarkedUnit): boolean => words.includes(word);
  const units = streams.map((stream) => {
    const found = unitsOf(stream);
    return found.length > 0 ? found : generatedWordsOf(stream);
  });
  return translator.stages.flatMap(({ role, command }, stage) => {
    if (PLUMBING.includes(role)) return [];
    // The analyser leaves a mark around its units, and the attacher binds it to each.
    const isUnbound = translator.stages[stage + 1]?.role === 'blank-attacher';
    const [input, output] = [units[stage], units[stage + (isUnbound ? 2 : 1)]];
    const fired = eventsAbout(word, { role, input, output, events: events[stage] });
    return {
      role,
      command,
      output: output.filter(isOwn).map((unit) => show(unit, word)),
      removed: removedReadings(input.filter(isOwn), output.filter(isOwn)),
      rules: fired.map(({ rule, file, line, detail }) => ({ rule, file, line, detail })),
    };
  });
}

/** Translates `text`, and follows the word with this number through the stages. */
export function translateAndTrace(
  translator: Translator,
  text: string,
  word?: number,
): Translation {
  const { translation, streams } = record(translator, text, {});
  const analyser = translator.stages.findIndex(({ role }) => role === 'analyser');
  const cohorts = unitsOf(streams[analyser + 1]).map((unit) => fieldsOf(unit.text));
  const surfaces = cohorts.map(([surface]) => surface);
  // The deformatter closes the text with a full stop of its own.
  const typed = surfaces.at(-1) === '.' ? cohorts.slice(0, -1) : cohorts;
  const words = typed.map(([surface, reading = '*']) => {
    return { surface: unescape(surface), known: !reading.startsWith('*') };
  });
  if (word === undefined || word >= words.length) return { text: translation, words };
  const marked = record(translator, markWords(streams[0], surfaces), { format: 'none' });
  return { text: translation, words, way: wayOf(word, translator, marked) };
}
