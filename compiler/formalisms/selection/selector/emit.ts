import type { Table } from '../../../../runtime/tables.js';
import { writeStageModule } from '../../../core/codegen/stage-module.js';
import type { CompiledStage } from '../../../core/program.js';
import { narrowTable } from '../../../core/codegen/narrow-table.js';
import { listTable, startsOf } from '../tables.js';
import type { Selector, Weights } from './model.js';

function wordsOf(weights: Weights): string[] {
  return [...weights].flatMap(([word, row]) => [word, ...row.keys()]);
}

function weightTables(name: string, weights: Weights, words: string[]): Record<string, Table> {
  const numbers = new Map(words.map((word, number) => [word, number]));
  const rows = words.map((owner) =>
    [...(weights.get(owner) ?? [])]
      .map(([word, weight]) => ({ word: numbers.get(word) ?? 0, weight }))
      .sort((left, right) => left.word - right.word),
  );
  const cells = rows.flat();
  return {
    [`${name}Starts`]: startsOf(rows),
    [`${name}Words`]: narrowTable(cells.map((cell) => cell.word)),
    [`${name}Weights`]: Float32Array.from(cells, (cell) => cell.weight),
  };
}

export function emitSelector(selector: Selector, file: string): CompiledStage {
  const { window, margin, priors, cues } = selector;
  const stopWords = new Set(selector.stopWords);
  const defaults = new Map(
    [...selector.defaults].map(([word, marked]) => [word, new Map([[marked, 1]])]),
  );
  const words = [...new Set([...stopWords, ...[defaults, priors, cues].flatMap(wordsOf).sort()])];
  const code = writeStageModule({
    summary: `Lexical selection by the model ${file}, which lies in the tables.`,
    imports: { 'selection/selector-stage': ['SelectorStage'] },
    className: 'SelectorStage',
    arguments: [{ file, window, stopWordCount: stopWords.size, margin }],
  });
  const tables = {
    words: listTable(words),
    ...weightTables('default', defaults, words),
    ...weightTables('prior', priors, words),
    ...weightTables('cue', cues, words),
  };
  return { role: 'selector', code, tables };
}
