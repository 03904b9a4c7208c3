import { Pipeline } from '../../../../runtime/stream/pipeline.js';
import { Tables } from '../../../../runtime/tables.js';
import type { BuiltStage } from '../../../core/program.js';
import type { CompiledDictionary } from '../../../formalisms/shared/lexicon/compiled.js';
import { emitTables } from '../../../formalisms/shared/lexicon/emit-tables.js';
import { linkPair } from '../../../link/instantiate.js';
import { filterThrough, replaceUnits, type Filter } from '../../shared/stream-text.js';
import { firstTranslatingStage } from '../../test/vocabulary/translate-forms.js';

/** Translates analyses, each as a text of its own, with a few entries laid over two dictionaries. */
export type Bypass = (
  analyses: readonly string[],
  bilingual: CompiledDictionary,
  generator: CompiledDictionary,
) => string[];

const NOT_FOUND = /^\\?[#@*]|(?<!\\)\/[#@*]/;

/** The small dictionary has all the entries of its lemmas, so where it finds a unit, it is right. */
function overlaid(small: Filter, whole: Filter): Filter {
  const known = new Map<string, string>();
  const lookUp = (unit: string): string => {
    const found = small(unit);
    return NOT_FOUND.test(found) ? whole(unit) : found;
  };
  return (stream) =>
    replaceUnits(stream, (unit) => {
      if (!known.has(unit)) known.set(unit, lookUp(unit));
      return known.get(unit) ?? '';
    });
}

/**
 * Runs a mode's own stages from after disambiguation, which would hide all readings but one. This
 * takes milliseconds, where a rebuild for each choice of entries would take seconds. Undefined for a
 * mode that has no stage of its own for each of the two dictionaries.
 */
export async function createBypass(
  mode: string,
  all: readonly BuiltStage[],
): Promise<Bypass | undefined> {
  const stages = all
    .slice(firstTranslatingStage(all))
    .filter(({ role }) => !role.startsWith('blank-'));
  const [lookUp, generation] = ['bilingual', 'generator'].map((name) =>
    stages.findIndex(({ role }) => role === name),
  );
  if (lookUp < 0 || generation < lookUp) return undefined;
  const [pair, tables] = await linkPair(mode, stages);
  const filters = pair.stages.map((stage, index) =>
    filterThrough(new Pipeline([stage], [tables[index]])),
  );
  const over = (index: number, small: CompiledDictionary): Filter => {
    const pipeline = new Pipeline([pair.stages[index]], [new Tables(emitTables(small))]);
    return overlaid(filterThrough(pipeline), filters[index]);
  };
  return (analyses, bilingual, generator) =>
    filters
      .with(lookUp, over(lookUp, bilingual))
      .with(generation, over(generation, generator))
      .reduce((stream, filter) => filter(stream), analyses.map((each) => `^${each}$\0`).join(''))
      .split('\0');
}
