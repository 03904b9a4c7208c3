import { basename } from 'node:path';
import type { BuildContext } from '../../core/context.js';
import type { CompiledDictionary } from '../../formalisms/shared/lexicon/compiled.js';
import { loadDictionary } from '../../formalisms/shared/lexicon/load.js';
import type { Entry } from '../../formalisms/shared/lexicon/model.js';
import { filesOf } from '../../core/resource.js';
import { cannotBeGenerated } from '../shared/diagnostics.js';
import { lexemeOf, spellLexeme, type Lexeme } from '../shared/lexeme.js';
import type { ModeDictionaries } from '../../core/program.js';
import { mappingsOf } from '../shared/mode-dictionaries.js';
import { lexemeFinder } from './lexeme-finder.js';

/** A rule may replace a lemma that it names, and must replace a category that no surface form has. */
function forRulesTest({ alphabet }: CompiledDictionary, rules: string): (word: Lexeme) => boolean {
  const names = new Set(rules.match(/[\p{L}\p{N}_]+/gu));
  const generated = new Set(alphabet.inputs.map((symbol) => alphabet.text(symbol)));
  return ({ head, category }) =>
    rules.includes(`"${head}"`) || (!generated.has(category) && names.has(category.slice(1, -1)));
}

/**
 * Warns of the bilingual entries whose translation the generator lacks in every inflection. An entry
 * counts only if the analyser can lead to it, and only if no rule can be meant to replace its word.
 */
export function checkGeneration(
  { analyser, bilingual, generator }: ModeDictionaries,
  ruleText: string,
  context: BuildContext,
): void {
  if (analyser === undefined || bilingual === undefined || generator === undefined) return;
  const isAnalysed = lexemeFinder(loadDictionary(analyser, context), 'outputs');
  const generating = loadDictionary(generator, context);
  const isGenerated = lexemeFinder(generating, 'inputs');
  const isForRules = forRulesTest(generating, ruleText);
  const generatorName = basename(filesOf(generator)[0].path);
  let reported: Entry | undefined;
  for (const { from, to, entry } of mappingsOf(bilingual, context)) {
    const target = lexemeOf(to);
    if (entry === reported || target === undefined || isGenerated(target)) continue;
    const source = lexemeOf(from);
    if (source === undefined || !isAnalysed(source) || isForRules(target)) continue;
    context.report(cannotBeGenerated(entry, spellLexeme(target), generatorName));
    reported = entry;
  }
}
