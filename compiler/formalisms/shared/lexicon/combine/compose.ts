import { EPSILON, type Alphabet } from '../../../../automata/alphabet.js';
import type { Nfa } from '../../../../automata/nfa.js';
import { transitionsOf, type Transducer } from '../../../../automata/transducer.js';
import type { WeightedLabels } from '../../../../automata/weighted.js';
import type { CompiledDictionary } from '../compiled.js';
import { storedWeight } from '../source/weight.js';
import { Product } from './product.js';
import { rebuildSections, SymbolMatcher, uniteSections } from './sections.js';

export interface ComposeOptions {
  /** The second dictionary rewrites the first one's input instead of its output. */
  readonly inverted: boolean;
  /** Its rewriting is optional, and may begin in the middle of a path. */
  readonly anywhere: boolean;
}

/** As `lt-compose`: each section of the first dictionary, passed through all of the second. */
export function composeDictionaries(
  first: CompiledDictionary,
  second: CompiledDictionary,
  path: string,
  options: ComposeOptions,
): CompiledDictionary {
  const alphabet = first.alphabet.clone();
  const composer = new Composer(
    alphabet,
    uniteSections(second.sections, path),
    second.alphabet,
    options,
  );
  const sections = rebuildSections(first.sections, path, ({ transducer }, labels) =>
    composer.compose(transducer, labels),
  );
  return { letters: first.letters, alphabet, sections };
}

/** A transition of the second dictionary, in the first one's symbols. */
interface Rewrite {
  readonly input: number;
  readonly output: number;
  readonly weight: number;
  readonly target: number;
}

class Composer {
  private readonly matcher: SymbolMatcher;
  private readonly rewrites: readonly (readonly Rewrite[])[];

  constructor(
    private readonly alphabet: Alphabet,
    private readonly second: Transducer,
    secondAlphabet: Alphabet,
    private readonly options: ComposeOptions,
  ) {
    this.matcher = new SymbolMatcher(alphabet, secondAlphabet);
    const toRewrite = (arc: number): Rewrite => {
      const output = secondAlphabet.outputs[second.labels[arc]];
      return {
        input: this.matcher.translate(secondAlphabet.inputs[second.labels[arc]]),
        // As in the reference, a tag that the first dictionary does not define is not written.
        output: output < 0 ? (alphabet.findTag(secondAlphabet.text(output)) ?? EPSILON) : output,
        weight: second.weights?.[arc] ?? 0,
        target: second.targets[arc],
      };
    };
    this.rewrites = Array.from(second.finals, (_final, state) =>
      transitionsOf(second, state).map(toRewrite),
    );
  }

  compose(first: Transducer, labels: WeightedLabels): Nfa {
    const { alphabet, second } = this;
    const { inverted, anywhere } = this.options;
    const [keptSide, readSide] = inverted
      ? [alphabet.outputs, alphabet.inputs]
      : [alphabet.inputs, alphabet.outputs];
    const labelOf = (kept: number, { output, weight }: Rewrite, ownWeight: number): number => {
      const pair = inverted ? alphabet.addPair(output, kept) : alphabet.addPair(kept, output);
      return labels.labelOf(pair, storedWeight(ownWeight + weight));
    };

    const product = new Product(first.initial, second.initial);
    return product.explore((state, own, other) => {
      const waiting = anywhere && other === second.initial;
      if (first.finals[own] && (waiting || second.finals[other])) product.nfa.accept(state);
      for (const rewrite of this.rewrites[other]) {
        if (rewrite.input !== EPSILON) continue;
        product.link(state, labelOf(EPSILON, rewrite, 0), own, rewrite.target);
      }
      for (const arc of transitionsOf(first, own)) {
        const [pair, target, weight] = [
          first.labels[arc],
          first.targets[arc],
          first.weights?.[arc] ?? 0,
        ];
        for (const rewrite of this.rewrites[other]) {
          if (!this.matcher.matches(readSide[pair], rewrite.input)) continue;
          product.link(state, labelOf(keptSide[pair], rewrite, weight), target, rewrite.target);
        }
        if (waiting || readSide[pair] === EPSILON) {
          product.link(state, labels.labelOf(pair, weight), target, other);
        }
      }
    });
  }
}
