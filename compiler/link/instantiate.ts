import { runInThisContext } from 'node:vm';
import { Tables } from '../../runtime/tables.js';
import type { Pair } from '../../runtime/translator/pair.js';
import { Translator } from '../../runtime/translator/translator.js';
import type { BuiltStage } from '../build/compile-stage.js';
import { bundle } from './bundle.js';
import { pairSources } from './pair-module.js';

/**
 * Links stages into a translator in this process, with nothing written to disk. Unlike an imported
 * module it can be collected, which matters to commands that rebuild all day.
 */
export async function instantiate(
  mode: string,
  stages: readonly BuiltStage[],
  formats?: ReadonlyMap<string, string>,
): Promise<Translator> {
  const sources = pairSources(mode, stages, formats);
  const code = await bundle('pairsmith:pair', sources, { format: 'iife', globalName: 'linked' });
  const script = `(() => {'use strict';${code}\nreturn linked.pair;})()`;
  const pair = runInThisContext(script, { filename: `${mode}.js` }) as Pair;
  const tables = stages.map((stage) => new Tables(stage.tables ?? {}));
  return new Translator(pair, tables);
}
