import type { OutputStyle } from '../../../runtime/tagger/style.js';
import {
  COUNT_TABLES,
  DISTINCT,
  TOTAL,
  type Unigram,
} from '../../../runtime/tagger/unigram-stage.js';
import type { ByteReader } from '../../core/binary/byte-reader.js';
import type { CompiledStage } from '../../core/program.js';
import { emitModule, ROLE } from './emit-module.js';
import { SerialReader } from './serial-reader.js';
import { stringWeightTables, type Weighted } from './weight-tables.js';

/** How often each item was seen in each context. */
type CountTable = [context: string, counts: [item: string, count: number][]][];

export interface UnigramModel {
  readonly kind: Unigram['kind'];
  readonly tables: readonly CountTable[];
}

export function importUnigram(bytes: ByteReader, kind: Unigram['kind']): UnigramModel {
  const reader = new SerialReader(bytes);
  const lemma = reader.string;
  const tags = (): string => reader.list('tags', () => `<${reader.string()}>`).join('');
  const morphemes = (): string => reader.list('morphemes', () => lemma() + tags()).join('+');
  const counts = (item: () => string): [string, number][] =>
    reader.pairs('counts', item, reader.natural);
  const table = (context: () => string, item: () => string): CountTable =>
    reader.pairs('contexts', context, () => counts(item));
  const readTables = {
    1: (): CountTable[] => [[['', counts(morphemes)]]],
    2: () => [table(() => tags() + morphemes(), lemma)],
    3: () => [table(tags, lemma), table(tags, lemma), table(lemma, tags)],
  };
  const tables = readTables[kind]();
  bytes.expectEnd();
  return { kind, tables };
}

export function emitUnigram(model: UnigramModel, style: OutputStyle, file: string): CompiledStage {
  const entries = model.tables.flatMap((table, index) =>
    table.flatMap(([context, counts]) => {
      const total = counts.reduce((sum, [, count]) => sum + count, 0);
      const items = [...counts, [TOTAL, total] as const, [DISTINCT, counts.length] as const];
      return items.map(([item, count]): Weighted<string> => [
        [COUNT_TABLES[index], context, item],
        count,
      ]);
    }),
  );
  const stage = { module: 'tagger/unigram-stage', name: 'UnigramStage' };
  const code = emitModule({ stage, style, file, settings: [`kind: ${model.kind}`] });
  return { role: ROLE, code, tables: stringWeightTables(entries) };
}
