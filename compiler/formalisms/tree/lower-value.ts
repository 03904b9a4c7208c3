import { CompileError, type Diagnostic } from '../../core/source/diagnostic.js';
import type { Location } from '../../core/source/source-file.js';
import { BUILT_IN_ATTRIBUTES } from './attributes.js';
import { impossibleComparison, missingRewrite, treeLimit } from './diagnostics.js';
import { undefinedAttribute, undefinedName } from './diagnostics.js';
import { compare, literal, nodeAt, not, SUBJECT, tagText, takesList, untagged } from './model.js';
import type { NodeValue, Side, Test, Text } from './model.js';
import type { ClipValue, Condition, Grammar, Owner, Rewrite, Rule, Value } from './syntax.js';

/** Macros that call each other twice grow exponentially. */
const MOST_VALUES_PER_RULE = 200_000;

const LEMMA_PARTS = ['lem', 'lemh', 'lemq'];

/** Defaults depend on it: `GD` while parsing is `m` in the output. */
export type Phase = 'parsing' | 'output';

function isLemmaLike(attribute: string | undefined): boolean {
  return attribute === 'lemcase' || LEMMA_PARTS.includes(attribute ?? '');
}

/** Turns the values and conditions of one rule into the model's expressions. */
export class ValueLowering {
  private valueCount = 0;

  constructor(
    readonly grammar: Grammar,
    readonly rule: Rule,
    readonly phase: Phase,
    readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  /** @param destination The attribute that the value is written as. */
  text(value: Value, destination?: string): Text {
    this.countValue();
    if (value.kind === 'variable') return { kind: 'variable', name: value.name };
    if (value.kind === 'clip') return this.clip(value, destination);
    if (value.kind === 'constant') {
      const isBare = isLemmaLike(destination) || isLemmaLike(value.rewrites.at(-1));
      return literal(isBare ? value.text : tagText(value.text));
    }
    const choice = value.arms.reduceRight(
      (no, { condition, result }): Text => ({
        kind: 'choice',
        test: this.test(condition),
        yes: this.text(result),
        no,
      }),
      this.text(value.otherwise),
    );
    return isLemmaLike(destination) ? untagged(choice) : choice;
  }

  test(condition: Condition): Test {
    if (condition.kind === 'not') return not(this.test(condition.condition));
    if (condition.kind !== 'compare') {
      const [left, right] = [this.test(condition.left), this.test(condition.right)];
      return { kind: condition.kind, left, right };
    }
    const { relation, caseless, left, right } = condition;
    if (relation === 'equals' && !caseless) {
      this.checkComparable(left, right);
      this.checkComparable(right, left);
    }
    if (
      takesList(relation) &&
      right.kind === 'constant' &&
      !this.grammar.attributes.has(right.text)
    ) {
      this.report(undefinedName(right.place, `the list "${right.text}"`, 'it counts as empty'));
    }
    return { ...condition, left: this.operand(left), right: this.operand(right) };
  }

  node(owner: Owner, place: Location): NodeValue {
    if (typeof owner !== 'object') return nodeAt(owner === 'parent' ? 0 : owner);
    const index = this.grammar.nodeVariables.indexOf(owner.variable);
    if (index < 0 && owner.variable !== '') {
      const outcome = 'the first node variable of the file is read';
      this.report(undefinedName(place, `the variable $$${owner.variable}`, outcome));
    }
    return { kind: 'stored', index: Math.max(index, 0) };
  }

  countValue(): void {
    if (++this.valueCount <= MOST_VALUES_PER_RULE) return;
    const what = 'the size of this rule with its macros expanded';
    throw new CompileError(treeLimit(this.rule.place, what, MOST_VALUES_PER_RULE));
  }

  private operand(value: Value): Text {
    if (value.kind === 'constant') return literal(value.text);
    const isLemma = value.kind === 'clip' && LEMMA_PARTS.includes(value.attribute);
    return isLemma ? this.text(value) : untagged(this.text(value));
  }

  private checkComparable(clip: Value, other: Value): void {
    if (clip.kind !== 'clip' || clip.rewrites.length > 0) return;
    if (other.kind !== 'constant' || other.text === '') return;
    if (this.grammar.attributes.get(clip.attribute)?.values.includes(other.text) === false) {
      this.report(impossibleComparison(other.place, other.text, clip.attribute));
    }
  }

  private clip(clip: ClipValue, destination: string | undefined): Text {
    const { place, owner, attribute } = clip;
    if (owner === 'parent' && attribute === 'lu-count') return { kind: 'inputCount' };
    const node = this.node(owner, place);
    if (attribute === 'whole' || attribute === 'chcontent') {
      return { kind: 'whole', node, side: 'target' };
    }
    if (attribute === 'lemcase') {
      const value: Text = { kind: 'clip', node, side: clip.side ?? 'target', attribute: 'lem' };
      return this.converted({ kind: 'caseOf', value }, clip, destination);
    }
    if (this.grammar.attributes.has(attribute) || BUILT_IN_ATTRIBUTES.has(attribute)) {
      return this.converted(this.firstSet(node, attribute, this.sidesOf(clip)), clip, destination);
    }
    this.report(undefinedAttribute(place, attribute));
    return literal('');
  }

  private sidesOf({ side, owner }: ClipValue): readonly Side[] {
    if (side !== undefined) return [side];
    if (typeof owner !== 'number') return this.grammar.sides;
    const kind = this.rule.pattern.at(owner - 1)?.tags[0].text ?? '';
    return this.grammar.orders.get(kind)?.looksAtAllSides ? this.grammar.sides : ['target'];
  }

  /** The attribute from the first of `sides` that has it, or else its default. */
  private firstSet(node: NodeValue, attribute: string, sides: readonly Side[]): Text {
    const value: Text = { kind: 'clip', node, side: sides[0], attribute };
    const defaults = this.grammar.attributes.get(attribute)?.defaults;
    if (sides.length === 1 && defaults === undefined) return value;
    let when = compare(SUBJECT, 'equals', '');
    if (defaults !== undefined && this.phase === 'output') {
      when = { kind: 'or', left: when, right: compare(SUBJECT, 'equals', tagText(defaults.unset)) };
    }
    const text =
      sides.length > 1
        ? this.firstSet(node, attribute, sides.slice(1))
        : literal(tagText(defaults?.[this.phase === 'output' ? 'final' : 'unset'] ?? ''));
    return { kind: 'amended', value, amendments: [{ when, text }] };
  }

  /** As in the reference, each rewrite starts from the clipped attribute, not from the last one. */
  private converted(clipped: Text, clip: ClipValue, destination: string | undefined): Text {
    const { attribute: from, place } = clip;
    let text = clipped;
    for (const to of this.rewritesOf(clip, destination)) {
      const rewrite = this.grammar.rewrites.find((each) => each.from === from && each.to === to);
      if (rewrite !== undefined) text = rewritten(text, rewrite);
      else if (to !== from && LEMMA_PARTS.includes(to)) return untagged(text);
      else if (to !== from) this.report(missingRewrite(place, from, to));
    }
    return isLemmaLike(destination) ? untagged(text) : text;
  }

  private rewritesOf(clip: ClipValue, destination: string | undefined): readonly string[] {
    if (destination === undefined) return clip.rewrites;
    const last = clip.rewrites.at(-1);
    const isThere = last === undefined ? this.phase === 'parsing' : last === destination;
    return isThere && clip.attribute === destination
      ? clip.rewrites
      : [...clip.rewrites, destination];
  }
}

/** Later mappings win. */
function rewritten(value: Text, { mappings }: Rewrite): Text {
  const amendments = mappings.map(({ from, isList, to }) => ({
    when: compare(untagged(SUBJECT), isList ? 'in' : 'equals', from),
    text: literal(tagText(to)),
  }));
  return { kind: 'amended', value, amendments: amendments.reverse() };
}
