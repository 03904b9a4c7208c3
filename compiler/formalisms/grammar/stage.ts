import { MOST_COHORTS } from '../../../runtime/grammar/task-set.js';
import { translateRegex } from '../../../runtime/grammar/tags/regex.js';
import type { BuildContext } from '../../core/context.js';
import { Flags, parseFlags } from '../../core/flags.js';
import type { CompiledStage, StageCompiler } from '../../core/program.js';
import { filesOf } from '../../core/resource.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { follows } from '../../core/versions.js';
import { VISLCG3_FLAGS } from './description.js';
import { emitGrammar } from './emit.js';
import { loadGrammar } from './load.js';
import type { Grammar, Rule } from './model.js';
import type { FlagSettings, GrammarOptions, Habits, StreamFormat } from './options.js';

const MOST_SECTIONS = 1000;
const LONGEST_WINDOW = MOST_COHORTS / 4;
const DEFAULT_DEPENDENCY_GAP = 10;
const DEFAULT_TEXT_DELIMITER = '/(^|\\n)</s/r';

function numberOf(flags: Flags, name: string, most = Number.MAX_SAFE_INTEGER): number | undefined {
  const value = flags.value(name);
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) <= most) return Number(value);
  throw new UsageError(`--${name} needs a number up to ${most}, not "${value}"`);
}

/** `1,4-6` as pairs of a first and a last number. A lone number stands for all up to it. */
function rangesOf(flags: Flags, name: string): [number, number][] | undefined {
  const value = flags.value(name);
  if (value === undefined) return undefined;
  if (!/^\d+(-\d+)?(,\d+(-\d+)?)*$/.test(value)) {
    throw new UsageError(`--${name} needs numbers or ranges, as in 1,4-6, not "${value}"`);
  }
  return (/^\d+$/.test(value) ? [`1-${value}`] : value.split(',')).map((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return [first, last];
  });
}

function sectionsOf(flags: Flags): number[] | undefined {
  const sections = rangesOf(flags, 'sections')?.flatMap(([first, last]) => {
    if (last > MOST_SECTIONS) throw new UsageError(`--sections can be at most ${MOST_SECTIONS}`);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
  return sections?.length === 0 ? undefined : sections;
}

function regexOf(flag: string, source: string | undefined, ignoreCase = false): RegExp | undefined {
  try {
    return source === undefined ? undefined : translateRegex(source, ignoreCase);
  } catch {
    throw new UsageError(`--${flag} needs a regular expression, not "${source}"`);
  }
}

function ruleFilter(flags: Flags): (rule: Rule) => boolean {
  const lines = rangesOf(flags, 'rules');
  const chosen = flags.value('rule');
  const [wanted, unwanted] = ['nrules', 'nrules-v'].map((name) => regexOf(name, flags.value(name)));
  return ({ kind, name, line, section }) => {
    if (flags.has('no-mappings') && ['MAP', 'ADD', 'REPLACE'].includes(kind)) return false;
    if (flags.has('no-corrections') && ['SUBSTITUTE', 'APPEND'].includes(kind)) return false;
    if (flags.has(typeof section === 'number' ? 'no-sections' : `no-${section}-sections`))
      return false;
    if (wanted?.test(name) === false || unwanted?.test(name)) return false;
    if (chosen !== undefined && chosen !== name && chosen !== `${line}`) return false;
    return lines?.some(([first, last]) => line >= first && line <= last) ?? true;
  };
}

function textDelimiterOf(flags: Flags): RegExp[] | undefined {
  if (!flags.has('text-delimit')) return undefined;
  const value = flags.value('text-delimit') || DEFAULT_TEXT_DELIMITER;
  const [, source = value, modifiers = ''] = /^\/(.+)\/([ri]*)$/s.exec(value) ?? [];
  return [regexOf('text-delimit', source, modifiers.includes('i')) ?? []].flat();
}

function verticalFormat(flags: Flags, unicodeTags: boolean): StreamFormat {
  const options = {
    unicodeTags,
    textDelimiters: textDelimiterOf(flags),
    readsDeleted: flags.has('deleted'),
    ordered: flags.has('ordered'),
    showEndTags: flags.has('show-end-tags'),
    uniqueTags: flags.has('unique-tags'),
    splitMappings: flags.has('split-mappings'),
    traceNameOnly: flags.has('trace-name-only'),
    traceNoRemoved: flags.has('trace-no-removed'),
    absoluteDependencies: flags.has('dep-absolute'),
    originalDependencies: flags.has('dep-original'),
    noBreak: flags.has('no-break'),
    printsIds: flags.has('print-ids'),
    dependencyGap:
      flags.value('dep-delimit') === '' ? DEFAULT_DEPENDENCY_GAP : numberOf(flags, 'dep-delimit'),
  };
  return { name: 'vertical', options };
}

function cgProcFormat(flags: Flags): StreamFormat {
  const format = flags.value('stream-format') ?? '1';
  if (format === '0') return verticalFormat(flags, true);
  if (format !== '1') throw new UsageError(`cg-proc -f ${format} is not supported: use 0 or 1`);
  const options = {
    wordformCase: flags.has('wordform-case'),
    noWordforms: flags.has('no-word-forms'),
    firstOnly: flags.has('first'),
    generation: flags.has('generation'),
  };
  return { name: 'apertium', options };
}

function settingsOf(flags: Flags): FlagSettings {
  return {
    trace: [...flags.given.keys()].some((name) => name.startsWith('trace')),
    traceEnclosures: flags.has('trace-encl'),
    mappingPrefix: flags.value('prefix')?.charAt(0),
    softLimit: numberOf(flags, 'soft-limit'),
    hardLimit: numberOf(flags, 'hard-limit', LONGEST_WINDOW),
    windowSpan: numberOf(flags, 'num-windows'),
    maxRuns: numberOf(flags, 'max-runs') || (flags.has('single-run') ? 1 : undefined),
  };
}

function habitsOf(flags: Flags): Habits {
  return {
    unsafe: flags.has('unsafe'),
    noMagicReadings: flags.has('no-magic-readings'),
    alwaysSpan: flags.has('always-span'),
    noPassOrigin: flags.has('no-pass-origin'),
    allowLoops: flags.has('dep-allow-loops'),
    blockCrossing: flags.has('dep-no-crossing'),
  };
}

function compileGrammar(
  grammar: Grammar,
  flags: Flags,
  format: StreamFormat,
  context: BuildContext,
): CompiledStage {
  const options: GrammarOptions = {
    format,
    settings: { ...settingsOf(flags), isCg15: follows(context, 'cg-rule-effects') },
    habits: habitsOf(flags),
    sections: sectionsOf(flags),
    isEnabled: ruleFilter(flags),
  };
  const role = flags.has('no-word-forms') ? 'choice-grammar' : 'grammar';
  return { role, ...emitGrammar(grammar, options) };
}

/** The flags that a grammar gives `vislcg3`, in CMDARGS or CMDARGS-OVERRIDE. */
function ownFlags(text: string): Flags['given'] {
  const words = [...text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map(
    ([word, double, single]) => double ?? single ?? word,
  );
  return parseFlags('vislcg3', words, VISLCG3_FLAGS).flags.given;
}

export const compileCgProc: StageCompiler = ({ flags, inputs }, context) => {
  const format = cgProcFormat(flags);
  return compileGrammar(loadGrammar(filesOf(inputs[0])[0].path, context), flags, format, context);
};

export const compileVislcg3: StageCompiler = ({ flags: given, inputs }, context) => {
  const grammar = loadGrammar(filesOf(inputs[0])[0].path, context, given.has('vislcg-compat'));
  const flags = new Flags(
    new Map([...ownFlags(grammar.defaultFlags), ...given.given, ...ownFlags(grammar.forcedFlags)]),
  );
  if (flags.value('trace')) throw new UsageError('vislcg3 --trace takes no rule to stop at');
  if (flags.has('dry-run') && !follows(context, 'cg-rule-effects')) {
    throw new UsageError(
      'vislcg3 --dry-run is supported only as in CG-3 1.5, where it does nothing',
    );
  }
  grammar.usesDependencies ||= flags.has('dep-delimit');
  return compileGrammar(grammar, flags, verticalFormat(flags, flags.has('unicode-tags')), context);
};
