import type { Nfa } from '../../../../automata/nfa.js';
import type { Transducer } from '../../../../automata/transducer.js';
import type { WeightedLabels } from '../../../../automata/weighted.js';
import type { CompiledDictionary } from '../compiled.js';
import { AnalysisJudge, HOPELESS } from './analysis-judge.js';
import { buildLemmaFilter } from './lemma-filter.js';
import { Product } from './product.js';
import { rebuildSections, SymbolMatcher, uniteSections } from './sections.js';

/**
 * As `lt-trim`: keeps the analyses that the bilingual dictionary translates. A section that
 * `matched` names is trimmed by the bilingual section of that name, and by it alone.
 */
export function trimAnalyser(
  analyser: CompiledDictionary,
  bilingual: CompiledDictionary,
  path: string,
  matched: readonly string[] = [],
): CompiledDictionary {
  const { alphabet } = analyser;
  const matcher = new SymbolMatcher(alphabet, bilingual.alphabet);
  const inputs = bilingual.alphabet.inputs.map((symbol) => matcher.translate(symbol));
  const tags = [...new Set(alphabet.outputs.filter((symbol) => symbol < 0))];
  const unmatched = bilingual.sections.filter(({ name }) => !matched.includes(name));
  const judgeBy = (entries: Transducer): AnalysisJudge =>
    new AnalysisJudge(buildLemmaFilter(entries, inputs, tags), matcher, alphabet);
  const common = judgeBy(uniteSections(unmatched, path));

  const sections = rebuildSections(analyser.sections, path, ({ name, transducer }, labels) => {
    const partner = bilingual.sections.find((each) => each.name === name && matched.includes(name));
    const judge = partner ? judgeBy(partner.transducer) : common;
    return intersect(transducer, alphabet.outputs, judge, labels);
  });
  return { ...analyser, sections };
}

/** The analyser's paths whose outputs the judge accepts. */
function intersect(
  analyser: Transducer,
  outputs: readonly number[],
  judge: AnalysisJudge,
  weighted: WeightedLabels,
): Nfa {
  const { initial, firstTransition, labels, targets, weights, finals } = analyser;
  // The reference keeps a separable rule once it gets to the rule's last word end.
  const keepsAtWordEnd = finals.indexOf(1) === finals.lastIndexOf(1);
  const product = new Product(initial, judge.start);
  return product.explore((state, own, verdict) => {
    if (finals[own] && judge.accepts(verdict)) product.nfa.accept(state);
    for (let arc = firstTransition[own]; arc < firstTransition[own + 1]; arc++) {
      const symbol = outputs[labels[arc]];
      const nextVerdict = judge.after(verdict, symbol);
      if (nextVerdict === HOPELESS) continue;
      const label = weighted.labelOf(labels[arc], weights?.[arc] ?? 0);
      const next = product.link(state, label, targets[arc], nextVerdict);
      if (keepsAtWordEnd && finals[targets[arc]] && judge.endsWord(symbol))
        product.nfa.accept(next);
    }
  });
}
