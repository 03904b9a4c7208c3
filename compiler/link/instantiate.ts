import { runInThisContext } from 'node:vm';
import { Tables } from '../../runtime/tables.js';
import type { Pair } from '../../runtime/translator/pair.js';
import { Translator } from '../../runtime/translator/translator.js';
import type { BuiltStage } from '../core/program.js';
import { pairSources } from './pair-module.js';
import { bundleWithStages } from './stages-apart.js';

/**
 * Links stages in this process, with nothing written to disk. Unlike an imported module the result
 * can be collected, which matters to commands that rebuild all day.
 */
export async function linkPair(
  mode: string,
  stages: readonly BuiltStage[],
  formats?: ReadonlyMap<string, string>,
): Promise<[Pair, Tables[]]> {
  const sources = pairSources(mode, stages, formats);
  const code = await bundleWithStages('pairsmith:pair', sources, {
    format: 'iife',
    globalName: 'linked',
  });
  const script = `(() => {'use strict';${code}\nreturn linked.pair;})()`;
  const pair = runInThisContext(script, { filename: `${mode}.js` }) as Pair;
  return [pair, stages.map((stage) => new Tables(stage.tables ?? {}))];
}

export async function instantiate(
  mode: string,
  stages: readonly BuiltStage[],
  formats?: ReadonlyMap<string, string>,
): Promise<Translator> {
  return new Translator(...(await linkPair(mode, stages, formats)));
}
