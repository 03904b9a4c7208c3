import { EPSILON, type Alphabet } from '../../../../automata/alphabet.js';
import { EPSILON_LABEL, type Nfa } from '../../../../automata/nfa.js';
import type { Transducer } from '../../../../automata/transducer.js';
import type { WeightedLabels } from '../../../../automata/weighted.js';
import type { CompiledDictionary } from '../compiled.js';
import { WORD_ENDS } from '../model.js';
import { buildLemmaFilter, QUEUE_SIGN } from './lemma-filter.js';
import { Product } from './product.js';
import { rebuildSections, SymbolMatcher, uniteSections } from './sections.js';

const JOIN_SIGN = '+'.charCodeAt(0);
const COMPOUND_TAGS = ['<compound-only-L>', '<compound-R>'];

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
  const common = buildLemmaFilter(uniteSections(unmatched, path), inputs, tags);

  const sections = rebuildSections(analyser.sections, path, ({ name, transducer }, labels) => {
    const partner = bilingual.sections.find((each) => each.name === name && matched.includes(name));
    const filter = partner ? buildLemmaFilter(partner.transducer, inputs, tags) : common;
    return new Trimmer(transducer, alphabet, filter, matcher, labels).run();
  });
  return { ...analyser, sections };
}

/**
 * Walks an analyser's outputs and a filter together. After a `+`, the filter starts over, and the
 * state that it left is remembered as `head`: a queue after the clitics belongs to the first word.
 * While there has been no `+`, `head` is the filter's current state.
 */
class Trimmer {
  private readonly product: Product;
  private readonly wordEnds: readonly (number | undefined)[];
  private readonly unseen: readonly (number | undefined)[];
  private readonly hasOneFinal: boolean;

  constructor(
    private readonly analyser: Transducer,
    private readonly alphabet: Alphabet,
    private readonly filter: Transducer,
    private readonly matcher: SymbolMatcher,
    private readonly labels: WeightedLabels,
  ) {
    this.product = new Product(analyser.initial, filter.initial, filter.initial);
    this.wordEnds = WORD_ENDS.map((tag) => alphabet.findTag(tag));
    this.unseen = [EPSILON, ...COMPOUND_TAGS.map((tag) => alphabet.findTag(tag))];
    this.hasOneFinal = analyser.finals.indexOf(1) === analyser.finals.lastIndexOf(1);
  }

  run(): Nfa {
    return this.product.explore((state, own, current, head) => {
      if (this.analyser.finals[own] && this.filter.finals[current]) this.product.nfa.accept(state);
      this.advanceFilter(state, EPSILON_LABEL, EPSILON, own, current, head);
      this.followAnalyser(state, own, current, head);
    });
  }

  private followAnalyser(state: number, own: number, filterState: number, head: number): void {
    const { firstTransition, labels, targets, weights, finals } = this.analyser;
    const { product } = this;
    let current = filterState;
    for (let arc = firstTransition[own]; arc < firstTransition[own + 1]; arc++) {
      const symbol = this.alphabet.outputs[labels[arc]];
      const label = this.labels.labelOf(labels[arc], weights?.[arc] ?? 0);
      const target = targets[arc];
      if (symbol <= 0 && this.unseen.includes(symbol)) {
        product.link(state, label, target, current, head);
      } else if (symbol < 0 && this.wordEnds.includes(symbol)) {
        const next = product.link(state, label, target, this.filter.initial, head);
        if (this.hasOneFinal && finals[target]) product.nfa.accept(next);
      } else {
        if (symbol === JOIN_SIGN) product.link(state, label, target, this.filter.initial, head);
        if (symbol === QUEUE_SIGN && head !== current) {
          // The reference stays at the head for the state's later transitions too.
          product.alias(state, own, head, head);
          current = head;
        }
        this.advanceFilter(state, label, symbol, target, current, head);
      }
    }
  }

  /** Adds an arc for each way in which the filter reads a symbol, which may be the empty one. */
  private advanceFilter(
    state: number,
    label: number,
    symbol: number,
    own: number,
    current: number,
    head: number,
  ): void {
    const { firstTransition, labels, targets } = this.filter;
    for (let arc = firstTransition[current]; arc < firstTransition[current + 1]; arc++) {
      if (labels[arc] !== symbol && !this.matcher.matches(symbol, labels[arc])) continue;
      this.product.link(state, label, own, targets[arc], head === current ? targets[arc] : head);
    }
  }
}
