import { basename } from 'node:path';
import type { Table } from '../../runtime/tables.js';
import type { OutputStyle } from '../../runtime/tagger/choice-writer.js';
import { quote } from '../codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../codegen/writer.js';
import type { CompiledStage } from '../project/program.js';
import { labelTables } from './label-tables.js';
import { builtInLabel, type HiddenMarkovModel, type LabelSet, type Tagset } from './model.js';

export const ROLE = 'tagger';

/** The expression for a `prefer` or `discard` rule, where `<*>` is one tag or more. */
export function tagSequencePattern(tags: string): RegExp {
  const literals = tags.split('<*>').map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(literals.join('(?:<[^>]+>)+'), 'i');
}

export function startsOf(sizes: readonly number[]): Uint32Array {
  const starts = new Uint32Array(sizes.length + 1);
  sizes.forEach((size, index) => (starts[index + 1] = starts[index] + size));
  return starts;
}

export function tagsetTables(tagset: Tagset, classes: readonly LabelSet[], file: string): Record<string, Table> {
  // An unknown word needs some label, also where every label is closed.
  const open = tagset.openLabels.length > 0 ? tagset.openLabels : [builtInLabel(tagset, 'kUNDEF')];
  return {
    ...labelTables(tagset.patterns, file),
    openLabels: Uint16Array.from(open),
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

export function writeLabellingRules(writer: CodeBlockWriter, tagset: Tagset): void {
  writer.writeLine(`undefinedLabel: ${builtInLabel(tagset, 'kUNDEF')},`);
  for (const key of ['preferences', 'discards'] as const) {
    const patterns = tagset[key].map((tags) => `new RegExp(${quote(tagSequencePattern(tags).source)}, 'i'),`);
    writer.write(`${key}: [`);
    if (patterns.length > 0) writer.indent(() => patterns.forEach((line) => writer.writeLine(line)));
    writer.write('],').newLine();
  }
}

/** The runtime class that tags with a model's tables. */
export interface StageClass {
  readonly module: string;
  readonly name: string;
}

export function emitLabelTagger(stage: StageClass, tagset: Tagset, style: OutputStyle, file: string): string {
  return writeModule((writer) => {
    writer.writeLine(importRuntime('stream/stage', ['type StageFactory']));
    writer.writeLine(importRuntime('tagger/choice-writer', ['type LabelTagger']));
    writer.writeLine(importRuntime(stage.module, [stage.name])).blankLine();
    writer.write('const TAGGER: LabelTagger = ').inlineBlock(() => {
      writer.writeLine(`file: ${quote(basename(file))},`);
      writer.writeLine(`labelNames: [${tagset.labels.map(quote).join(', ')}],`);
      writer.writeLine(`sentenceLabel: ${builtInLabel(tagset, 'SENT')},`);
      writer.writeLine(`endLabel: ${builtInLabel(tagset, 'kEOF')},`);
      writeLabellingRules(writer, tagset);
      writer.writeLine(`showSurface: ${style.showSurface},`);
      writer.writeLine(`showAll: ${style.showAll},`);
      writer.writeLine(`mark: ${quote(style.mark)},`);
    });
    writer.write(';').blankLine();
    writer.write(`export const createStage: StageFactory = (context) => new ${stage.name}(context, TAGGER);`);
  });
}

export function emitHmm(model: HiddenMarkovModel, style: OutputStyle, file: string): CompiledStage {
  const stage = { module: 'tagger/hmm-stage', name: 'HmmStage' };
  const code = emitLabelTagger(stage, model.tagset, style, file);
  return { role: ROLE, code, tables: hmmTables(model, file) };
}
