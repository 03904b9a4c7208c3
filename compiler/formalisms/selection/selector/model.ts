/** A trained selector, and its file: JSON, with a line for each word so that changes can be read. */
import { CompileError } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import { badSelectorModel } from '../diagnostics.js';
import { WIDEST_WINDOW } from './settings.js';

const FORMAT = 'pairsmith-selector';
const VERSION = 1;
const TABLES = ['defaults', 'priors', 'cues'] as const;

/** By word, and then by another word. Weights are natural logarithms, which add up. */
export type Weights = ReadonlyMap<string, ReadonlyMap<string, number>>;

/** Words are named by `wordKey`. */
export interface Selector {
  /** How many words on each side count as context, stop words apart. */
  readonly window: number;
  /** By how much a translation must beat the default. */
  readonly margin: number;
  readonly stopWords: readonly string[];
  /** By source word, where the dictionary marks one. Otherwise the first translation is the default. */
  readonly defaults: ReadonlyMap<string, string>;
  /** By source word and translation. */
  readonly priors: Weights;
  /** By translation and source word nearby. */
  readonly cues: Weights;
}

function tableText(table: Weights | ReadonlyMap<string, string>): string {
  const lines = [...table.keys()].sort().map((word) => {
    const row = table.get(word);
    return `\n${JSON.stringify(word)}: ${JSON.stringify(typeof row === 'object' ? Object.fromEntries(row) : row)}`;
  });
  return `{${lines.join(',')}\n}`;
}

export function selectorText(selector: Selector): string {
  const { window, margin, stopWords } = selector;
  const head = JSON.stringify({ format: FORMAT, version: VERSION, window, margin, stopWords });
  const tables = TABLES.map((name) => `"${name}": ${tableText(selector[name])}`);
  return `${[head.slice(0, -1), ...tables].join(',\n')}}\n`;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isWord(value: unknown): value is string {
  return typeof value === 'string' && !value.includes('\0');
}

function isWeight(value: unknown): value is number {
  return Number.isFinite(value);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function readSelector({ path, text }: SourceFile): Selector {
  function fail(cause: string): never {
    throw new CompileError(badSelectorModel(path, cause));
  }
  function mapOf<Value>(record: unknown, read: (value: unknown) => Value): Map<string, Value> {
    if (!isRecord(record) || !Object.keys(record).every(isWord))
      fail('a table of words is damaged');
    return new Map(Object.entries(record).map(([word, value]) => [word, read(value)]));
  }
  const readRow = (row: unknown): Map<string, number> =>
    mapOf(row, (weight) => (isWeight(weight) ? weight : fail('a weight is no number')));

  const file = parsed(text);
  if (!isRecord(file) || file.format !== FORMAT) fail('it is cut short, or another kind of file');
  const { version, window, margin, stopWords } = file;
  if (version !== VERSION)
    fail(`it has version ${String(version)}, and this release reads ${VERSION}`);
  if (!isWeight(window) || !Number.isInteger(window) || window < 0 || window > WIDEST_WINDOW) {
    fail(`its window is not a number from 0 to ${WIDEST_WINDOW}`);
  }
  if (!isWeight(margin)) fail('its margin is no number');
  if (!Array.isArray(stopWords) || !stopWords.every(isWord)) fail('its stop words are damaged');
  const [priors, cues] = [file.priors, file.cues].map((table) => mapOf(table, readRow));
  const defaults = mapOf(file.defaults ?? {}, (word) =>
    isWord(word) ? word : fail('a default is no word'),
  );
  return { window, margin, stopWords, defaults, priors, cues };
}
