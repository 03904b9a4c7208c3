/** What the operations on whole compiled dictionaries have in common. */
import { EPSILON, type Alphabet } from '../../../../automata/alphabet.js';
import { Nfa, REJECT } from '../../../../automata/nfa.js';
import type { Transducer } from '../../../../automata/transducer.js';
import { WeightedLabels } from '../../../../automata/weighted.js';
import { minimiseAt } from '../compile/assembler.js';
import type { CompiledSection } from '../compiled.js';
import { ANY_CHARACTER, ANY_TAG } from '../model.js';

export function byName(sections: readonly CompiledSection[]): CompiledSection[] {
  return sections.toSorted((one, other) => (one.name < other.name ? -1 : 1));
}

export function uniteSections(sections: readonly CompiledSection[], path: string): Transducer {
  const labels = new WeightedLabels();
  const nfa = new Nfa();
  for (const { transducer } of sections) labels.unite(nfa, transducer);
  return labels.toTransducer(minimiseAt(path, () => nfa));
}

/** Builds each section anew and minimises it. Those that come out empty are left out. */
export function rebuildSections(
  sections: readonly CompiledSection[],
  path: string,
  rebuild: (section: CompiledSection, labels: WeightedLabels) => Nfa,
): CompiledSection[] {
  return byName(sections).flatMap((section) => {
    const labels = new WeightedLabels();
    const dfa = minimiseAt(path, () => rebuild(section, labels));
    if (dfa.values.every((value) => value === REJECT)) return [];
    return { name: section.name, transducer: labels.toTransducer(dfa) };
  });
}

/** Compares the symbols of two alphabets, in which a tag may have different numbers. */
export class SymbolMatcher {
  /** Our own tags keep their numbers here, and those that only the other has come after them. */
  readonly joint: Alphabet;
  private readonly otherTags: readonly number[];
  private readonly anyTag: number | undefined;
  private readonly anyCharacter: number | undefined;

  constructor(own: Alphabet, other: Alphabet) {
    this.joint = own.clone();
    this.otherTags = other.tags.map((tag) => this.joint.addTag(tag));
    this.anyTag = this.joint.findTag(ANY_TAG);
    this.anyCharacter = this.joint.findTag(ANY_CHARACTER);
  }

  /** A symbol of the other alphabet, in the joint one. */
  translate(symbol: number): number {
    return symbol < 0 ? this.otherTags[~symbol] : symbol;
  }

  /** Takes symbols of the joint alphabet. The empty symbol matches nothing. */
  matches(one: number, other: number): boolean {
    if (one === other) return one !== EPSILON;
    return (one < 0 && this.covers(one, other)) || (other < 0 && this.covers(other, one));
  }

  private covers(wildcard: number, symbol: number): boolean {
    return wildcard === this.anyTag ? symbol < 0 : wildcard === this.anyCharacter && symbol > 0;
  }
}
