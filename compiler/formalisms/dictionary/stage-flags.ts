/** What the flags of `lt-proc` ask for. */
import type { Style } from '../../../runtime/dictionary/styles.js';
import type { ResultOptions } from '../../../runtime/dictionary/results.js';
import type { BuildContext } from '../../core/context.js';
import type { Flags, FlagTable } from '../../core/flags.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { follows } from '../../core/versions.js';

export const LT_PROC_FLAGS: FlagTable = {
  analysis: { short: 'a' },
  bilingual: { short: 'b' },
  'case-sensitive': { short: 'c' },
  'debugged-gen': { short: 'd' },
  'decompose-nouns': { short: 'e' },
  generation: { short: 'g' },
  'ignored-chars': { short: 'i', value: 'file' },
  'restore-chars': { short: 'r', value: 'file' },
  'tagged-gen': { short: 'l' },
  'tagged-nm-gen': { short: 'm' },
  'non-marked-gen': { short: 'n' },
  'surf-bilingual': { short: 'o' },
  'surf-bilingual-keep': { short: 'O' },
  sao: { short: 's' },
  'post-generation': { short: 'p' },
  'inter-generation': { short: 'x' },
  transliteration: { short: 't' },
  'null-flush': { short: 'z' },
  'dictionary-case': { short: 'w' },
  'careful-case': { short: 'C' },
  'no-default-ignore': { short: 'I' },
  'show-weights': { short: 'W' },
  analyses: { short: 'N', value: 'text' },
  'weight-classes': { short: 'L', value: 'text' },
  'compound-max-elements': { short: 'M', value: 'text' },
  // The rest are ours, for a dictionary that is given as a source.
  direction: { value: 'text' },
  variant: { value: 'text' },
  'all-translations': {},
  acx: { value: 'file' },
  rules: { value: 'file' },
};

export type Task =
  'analysis' | 'annotation' | 'bilingual' | 'generation' | 'post-generation' | 'transliteration';

const BILINGUAL_FLAGS = ['bilingual', 'surf-bilingual', 'surf-bilingual-keep'];

/** The flags of one row go together; those of different rows do not. */
const TASK_FLAGS: readonly (readonly [Task, ...string[]])[] = [
  ['analysis', 'analysis'],
  ['analysis', 'decompose-nouns'],
  ['generation', 'generation', '$1', ...BILINGUAL_FLAGS],
  ['annotation', 'sao'],
  ['post-generation', 'post-generation'],
  ['transliteration', 'inter-generation', 'transliteration'],
];

/** Of several, the first in this list counts. */
const STYLE_FLAGS: readonly (readonly [string, Style])[] = [
  ['careful-case', 'marked'],
  ['non-marked-gen', 'clean'],
  ['tagged-nm-gen', 'tagged-clean'],
  ['tagged-gen', 'tagged'],
  ['debugged-gen', 'debug'],
];

function styleFlag(flags: Flags): Style | undefined {
  return STYLE_FLAGS.find(([name]) => flags.has(name))?.[1];
}

export function taskOf(flags: Flags): Task {
  const asked = TASK_FLAGS.flatMap(([task, ...names]) => {
    const name = names.find((each) => flags.has(each));
    return name === undefined ? [] : [{ task, name }];
  });
  if (asked.length > 1) {
    throw new UsageError(`lt-proc cannot combine --${asked[0].name} with --${asked[1].name}`);
  }
  if (BILINGUAL_FLAGS.some((name) => flags.has(name))) return 'bilingual';
  return asked[0]?.task ?? (styleFlag(flags) === undefined ? 'analysis' : 'generation');
}

/** Whether it makes surface forms, be it through `-b`. */
export function generates(flags: Flags): boolean {
  return taskOf(flags) === 'generation' || flags.has('generation') || flags.has('$1');
}

export function directionOf(flags: Flags, context: BuildContext): 'lr' | 'rl' {
  const debugs = flags.has('debugged-gen') && follows(context, 'bilingual-fields');
  const direction = flags.value('direction') ?? (generates(flags) || debugs ? 'rl' : 'lr');
  if (direction === 'lr' || direction === 'rl') return direction;
  throw new UsageError(`lt-proc --direction takes lr or rl, not "${direction}"`);
}

/** A mode's `$1` is `-g`, or `-n` under `apertium -u`. */
export function stylesOf(flags: Flags): { style: Style; unmarkedStyle?: Style } {
  const style = styleFlag(flags) ?? 'marked';
  return flags.has('$1') && !flags.has('careful-case')
    ? { style, unmarkedStyle: 'clean' }
    : { style };
}

export function countOf(flags: Flags, name: string): number | undefined {
  const value = flags.value(name);
  if (value === undefined) return undefined;
  if (/^ *0*[1-9]\d{0,8}$/.test(value)) return Number(value);
  throw new UsageError(`lt-proc --${name} takes a number from 1 up, not "${value}"`);
}

export function resultOptionsOf(flags: Flags): ResultOptions {
  return {
    mostResults: countOf(flags, 'analyses'),
    mostWeightClasses: countOf(flags, 'weight-classes'),
    showWeights: flags.has('show-weights') || undefined,
  };
}
