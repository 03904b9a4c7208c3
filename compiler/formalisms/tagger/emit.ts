import { escapeRegExp } from '../../../runtime/text/regexp.js';
import type { Table } from '../../../runtime/tables.js';
import type { OutputStyle } from '../../../runtime/tagger/style.js';
import { quote } from '../../core/codegen/quote.js';
import type { CompiledStage } from '../../core/program.js';
import { emitModule, ROLE } from './emit-module.js';
import { labelTables } from './label-tables.js';
import {
  builtInLabel,
  unknownWordLabels,
  type HiddenMarkovModel,
  type LabelSet,
  type Tagset,
} from './model.js';
import { startsOf } from './weight-tables.js';

/** The expression for a `prefer` or `discard` rule, where `<*>` is one tag or more. */
export function tagSequencePattern(tags: string): RegExp {
  const literals = tags.split('<*>').map(escapeRegExp);
  return new RegExp(literals.join('(?:<[^>]+>)+'), 'i');
}

export function tagsetTables(
  tagset: Tagset,
  classes: readonly LabelSet[],
  file: string,
): Record<string, Table> {
  return {
    ...labelTables(tagset.patterns, file),
    openLabels: Uint16Array.from(unknownWordLabels(tagset)),
    classStarts: startsOf(classes.map((labels) => labels.length)),
    classLabels: Uint16Array.from(classes.flat()),
  };
}

export function hmmTables(model: HiddenMarkovModel, file: string): Record<string, Table> {
  const { tagset, classes, transitions, emissions } = model;
  return {
    ...tagsetTables(tagset, classes, file),
    transitions,
    emissionStarts: startsOf(emissions.map((byLabel) => byLabel.size)),
    emissionLabels: Uint16Array.from(emissions.flatMap((byLabel) => [...byLabel.keys()])),
    emissions: Float64Array.from(emissions.flatMap((byLabel) => [...byLabel.values()])),
  };
}

function patternList(rules: readonly string[]): string {
  const patterns = rules.map(
    (tags) => `new RegExp(${quote(tagSequencePattern(tags).source)}, 'i')`,
  );
  return `[${patterns.join(', ')}]`;
}

/** The properties of the runtime's `LabelTagger`. */
export function tagsetSettings(tagset: Tagset): string[] {
  return [
    `labelNames: [${tagset.labels.map(quote).join(', ')}]`,
    `sentenceLabel: ${builtInLabel(tagset, 'SENT')}`,
    `endLabel: ${builtInLabel(tagset, 'kEOF')}`,
    `undefinedLabel: ${builtInLabel(tagset, 'kUNDEF')}`,
    `preferences: ${patternList(tagset.preferences)}`,
    `discards: ${patternList(tagset.discards)}`,
  ];
}

export function emitHmm(model: HiddenMarkovModel, style: OutputStyle, file: string): CompiledStage {
  const stage = { module: 'tagger/hmm-stage', name: 'HmmStage' };
  const code = emitModule({ stage, style, file, settings: tagsetSettings(model.tagset) });
  return { role: ROLE, code, tables: hmmTables(model, file) };
}
