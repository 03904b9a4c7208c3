import { CHOICES, Label, SEPARATOR } from '../../../runtime/capitalisation/labels.js';
import { isUpper } from '../../../runtime/text/characters.js';
import { Nfa, START_STATE } from '../../automata/nfa.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { rulesTooLarge } from './diagnostics.js';
import { LIMITS } from './model.js';
import type { CaseAutomaton, CaseRule, Element, TextPattern, WordPattern } from './model.js';

const MANTISSA_BITS = 30;

/** A compiled file keeps 30 bits of a weight, and that decides whether 0.1 + 0.2 beats 0.3. */
function asStored(weight: number): number {
  if (weight === 0) return 0;
  const step = 2 ** (Math.floor(Math.log2(Math.abs(weight))) + 1 - MANTISSA_BITS);
  return Math.trunc(weight / step) * step;
}

export function buildCaseAutomaton(rules: readonly CaseRule[]): CaseAutomaton {
  const builder = new Builder();
  const { nfa } = builder;
  rules.forEach(({ elements }, index) => {
    nfa.accept(nfa.extend(builder.sequence(START_STATE, elements), Label.FirstRule + index));
  });
  const headings = rules.map((rule) => ({ ...rule, weight: asStored(rule.weight) }));
  return { nfa, tags: [...builder.tags.keys()], rules: headings };
}

/** The label of a character in a pattern of cases. */
function caseLabel(character: string): number {
  if (character === '*') return Label.AnyCharacter;
  if (character === ' ') return Label.FirstCharacter + 0x20;
  return isUpper(character.charCodeAt(0)) ? Label.AnyUpper : Label.AnyLower;
}

/** Each method adds a path from a state, and returns the state where it ends. */
class Builder {
  readonly nfa = new Nfa();
  readonly tags = new Map<string, number>();
  private elementsLeft: number = LIMITS.expandedElements;

  sequence(start: number, elements: readonly Element[]): number {
    return elements.reduce((state, element) => this.element(state, element), start);
  }

  private element(start: number, element: Element): number {
    const { nfa } = this;
    this.spend(element);
    if (element.kind === 'match') return this.word(start, element);
    if (element.kind === 'begin') return nfa.extend(start, Label.Begin);
    if (element.elements.length === 0) return start;
    const end = nfa.addState();
    if (element.kind === 'or') {
      for (const each of element.elements) nfa.addEpsilon(this.element(start, each), end);
      return end;
    }
    for (let count = 0, state = start; count <= element.most; count++) {
      if (count > 0) state = this.sequence(state, element.elements);
      if (count >= element.least) nfa.addEpsilon(state, end);
    }
    return end;
  }

  private word(start: number, word: WordPattern): number {
    const { nfa } = this;
    let state = nfa.extend(this.text(start, word.sourceSurface), SEPARATOR);
    state = nfa.extend(this.text(state, word.sourceLemma), SEPARATOR);
    state = word.tags.reduce((from, tag) => this.tag(from, tag), this.text(state, word.lemma));
    state = this.text(nfa.extend(state, SEPARATOR), word.surface);
    return nfa.extend(state, Label.FirstChoice + CHOICES.indexOf(word.choice));
  }

  /** A wildcard takes one or more characters, and so does a run of the same wildcard. */
  private text(start: number, { kind, pattern }: TextPattern): number {
    let state = start;
    let repeated: number | undefined;
    for (const character of pattern.split('')) {
      if (kind === 'text' && character !== '*') {
        state = this.nfa.extend(state, Label.FirstCharacter + character.charCodeAt(0));
        repeated = undefined;
      } else if (caseLabel(character) !== repeated) {
        repeated = caseLabel(character);
        state = this.oneOrMore(state, repeated);
      }
    }
    return state;
  }

  private tag(start: number, name: string): number {
    if (name === '?') return this.nfa.extend(start, Label.AnyTag);
    if (name === '+' || name === '*') {
      const last = this.oneOrMore(start, Label.AnyTag);
      if (name === '*') this.nfa.addEpsilon(start, last);
      return last;
    }
    const tag = `<${name}>`;
    const label = this.tags.get(tag) ?? Label.FirstTag + this.tags.size;
    this.tags.set(tag, label);
    return this.nfa.extend(start, label);
  }

  private oneOrMore(start: number, label: number): number {
    const state = this.nfa.extend(start, label);
    this.nfa.addArc(state, label, state);
    return state;
  }

  private spend({ place }: Element): void {
    if (--this.elementsLeft < 0) throw new CompileError(rulesTooLarge(place));
  }
}
