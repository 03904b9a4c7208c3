import type { OutputStyle } from '../../../runtime/tagger/style.js';
import type { ByteReader } from '../../core/binary/byte-reader.js';
import type { CompiledStage } from '../../core/program.js';
import { emitModule, ROLE } from './emit-module.js';
import { tagsetSettings, tagsetTables } from './emit.js';
import { checkLabel, readList, readModelHead, readModelTail } from './import.js';
import type { Tagset } from './model.js';
import { weightTables, type Weighted } from './weight-tables.js';

export interface WindowModel {
  readonly tagset: Tagset;
  /** By three labels in a row. */
  readonly weights: readonly Weighted<number>[];
}

export function importWindow(reader: ByteReader): WindowModel {
  const head = readModelHead(reader);
  const label = (): number => checkLabel(reader, reader.multibyte(), head.rules.labels.length);
  const readWeight = (): Weighted<number> => [[label(), label(), label()], reader.float64()];
  const weights = readList(reader, 'weights', readWeight);
  return { tagset: readModelTail(reader, head), weights };
}

export function emitWindow(
  { tagset, weights }: WindowModel,
  style: OutputStyle,
  file: string,
): CompiledStage {
  const stage = { module: 'tagger/window-stage', name: 'WindowStage' };
  const entries = weights.map(
    ([labels, weight]) => [labels.map((label) => label + 1), weight] as const,
  );
  return {
    role: ROLE,
    // The reference's sliding window ignores `-f`.
    code: emitModule({
      stage,
      style: { ...style, showAll: false },
      file,
      settings: tagsetSettings(tagset),
    }),
    tables: { ...tagsetTables(tagset, [], file), ...weightTables(entries) },
  };
}
