import { basename } from 'node:path';
import type { BuildContext } from '../../build/context.js';
import { loadDictionary } from '../../dictionary/load.js';
import type { Entry } from '../../dictionary/model.js';
import { filesOf } from '../../project/resource.js';
import { cannotBeGenerated } from '../diagnostics.js';
import { lexemeOf, spellLexeme } from '../lexeme.js';
import { mappingsOf, type ModeDictionaries } from '../mode-dictionaries.js';
import { lexemeFinder } from './lexeme-finder.js';

/**
 * Warns of the bilingual entries whose translation the generator lacks in every inflection. An entry
 * counts only if the analyser can lead to it, and only if no rule can be meant to replace its word.
 */
export function checkGeneration(
  { analyser, bilingual, generator }: ModeDictionaries,
  isNamedByRules: (lemma: string) => boolean,
  context: BuildContext,
): void {
  if (analyser === undefined || bilingual === undefined || generator === undefined) return;
  const isAnalysed = lexemeFinder(loadDictionary(analyser, context), 'outputs');
  const isGenerated = lexemeFinder(loadDictionary(generator, context), 'inputs');
  const generatorName = basename(filesOf(generator)[0].path);
  let reported: Entry | undefined;
  for (const { from, to, entry } of mappingsOf(bilingual, context)) {
    const target = lexemeOf(to);
    if (entry === reported || target === undefined || isGenerated(target)) continue;
    const source = lexemeOf(from);
    if (source === undefined || !isAnalysed(source) || isNamedByRules(target.head)) continue;
    context.report(cannotBeGenerated(entry, spellLexeme(target), generatorName));
    reported = entry;
  }
}
