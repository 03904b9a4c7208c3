// Values and conditions, as the model's expressions.

import type { Location } from '../../../core/source/source-file.js';
import { BUILT_IN_ATTRIBUTES } from '../attributes.js';
import { impossibleComparison, undefinedAttribute, undefinedName } from '../diagnostics.js';
import { compare, literal, nodeAt, not, SUBJECT, tagText, takesList, untagged } from '../model.js';
import type { NodeValue, Side, Test, Text } from '../model.js';
import type { ClipValue, Condition, Owner, Value } from '../syntax.js';
import { opened, type Call, type Closure } from './closures.js';
import { conversionsOf, LEMMA_PARTS, takesText } from './conversions.js';
import type { Setting } from './setting.js';

/** @param goal The attribute that the value is written as. */
export function textOf(closure: Closure, setting: Setting, goal?: string): Text {
  setting.grow();
  const { value, call } = opened(closure, setting);
  switch (value.kind) {
    case 'variable':
      return { kind: 'variable', name: value.name };
    case 'constant':
      return literal(
        [goal, value.rewrites.at(-1)].some(takesText) ? value.text : tagText(value.text),
      );
    case 'clip': {
      const node = nodeOf(value.owner, value.place, setting);
      const convertible = attributeOf(value, node, setting);
      if (convertible === undefined) return otherClip(value, node, setting);
      return conversionsOf(value, goal, setting).reduce(
        (text, convert) => convert(text),
        convertible,
      );
    }
    case 'choice': {
      const arm = (result: Value): Text => textOf({ value: result, call }, setting);
      const choice = value.arms.reduceRight((no, { condition, result }): Text => {
        const test = testOf(condition, call, setting);
        return { kind: 'choice', test, yes: arm(result), no, name: goal };
      }, arm(value.otherwise));
      return takesText(goal) ? untagged(choice) : choice;
    }
  }
}

export function testOf(condition: Condition, call: Call | undefined, setting: Setting): Test {
  if (condition.kind === 'not') return not(testOf(condition.condition, call, setting));
  if (condition.kind !== 'compare') {
    const [left, right] = [condition.left, condition.right].map((each) =>
      testOf(each, call, setting),
    );
    return { kind: condition.kind, left, right };
  }
  const sides = [condition.left, condition.right].map((value) => opened({ value, call }, setting));
  const [{ value: first }, { value: second }] = sides;
  if (condition.relation === 'equals' && !condition.caseless) {
    checkComparable(first, second, setting);
    checkComparable(second, first, setting);
  }
  if (
    takesList(condition.relation) &&
    second.kind === 'constant' &&
    !setting.grammar.attributes.has(second.text)
  ) {
    setting.report(undefinedName(second.place, `the list "${second.text}"`, 'it counts as empty'));
  }
  const [left, right] = sides.map((side) => operandOf(side, setting));
  return { ...condition, left, right };
}

export function nodeOf(owner: Owner, place: Location, { grammar, report }: Setting): NodeValue {
  if (typeof owner !== 'object') return nodeAt(owner === 'parent' ? 0 : owner);
  const index = grammar.nodeVariables.indexOf(owner.variable);
  if (index < 0 && owner.variable !== '') {
    const outcome = 'the first node variable of the file is read';
    report(undefinedName(place, `the variable $$${owner.variable}`, outcome));
  }
  return { kind: 'stored', index: Math.max(index, 0) };
}

/** Conditions compare tags without their brackets. */
function operandOf(closure: Closure, setting: Setting): Text {
  const { value } = closure;
  if (value.kind === 'constant') return literal(value.text);
  const text = textOf(closure, setting);
  return value.kind === 'clip' && LEMMA_PARTS.includes(value.attribute) ? text : untagged(text);
}

function checkComparable(clip: Value, other: Value, { grammar, report }: Setting): void {
  if (clip.kind !== 'clip' || clip.rewrites.length > 0) return;
  if (other.kind !== 'constant' || other.text === '') return;
  if (grammar.attributes.get(clip.attribute)?.values.includes(other.text) === false) {
    report(impossibleComparison(other.place, other.text, clip.attribute));
  }
}

function namesNode({ attribute }: ClipValue): boolean {
  return attribute === 'whole' || attribute === 'chcontent';
}

function countsChildren({ owner, attribute }: ClipValue): boolean {
  return owner === 'parent' && attribute === 'lu-count';
}

function otherClip(clip: ClipValue, node: NodeValue, { report }: Setting): Text {
  if (countsChildren(clip)) return { kind: 'inputCount' };
  if (namesNode(clip)) return { kind: 'whole', node, side: 'target' };
  report(undefinedAttribute(clip.place, clip.attribute));
  return literal('');
}

/** From the first side that has it, or else its default. Undefined if it is no attribute. */
function attributeOf(clip: ClipValue, node: NodeValue, setting: Setting): Text | undefined {
  const { attribute } = clip;
  if (attribute === 'lemcase') {
    return {
      kind: 'caseOf',
      value: { kind: 'clip', node, side: clip.side ?? 'target', attribute: 'lem' },
    };
  }
  const definition = setting.grammar.attributes.get(attribute);
  const isKnown = definition !== undefined || BUILT_IN_ATTRIBUTES.has(attribute);
  if (!isKnown || namesNode(clip) || countsChildren(clip)) return undefined;

  const candidates = sidesOf(clip, setting).map((side): Text => ({
    kind: 'clip',
    node,
    side,
    attribute,
  }));
  let when = compare(SUBJECT, 'equals', '');
  if (definition?.defaults !== undefined) {
    const { unset, final } = definition.defaults;
    const isOutput = setting.time === 'output';
    candidates.push(literal(tagText(isOutput ? final : unset)));
    if (isOutput && unset !== '') {
      when = { kind: 'or', left: when, right: compare(SUBJECT, 'equals', tagText(unset)) };
    }
  }
  return candidates.reduceRight((text, value) => ({
    kind: 'amended',
    value,
    amendments: [{ when, text }],
  }));
}

function sidesOf({ side, owner }: ClipValue, setting: Setting): readonly Side[] {
  const { orders, sides } = setting.grammar;
  if (side !== undefined) return [side];
  const looksAtAll =
    typeof owner !== 'number' || orders.get(setting.kindAt(owner))?.looksAtAllSides;
  return looksAtAll ? sides : ['target'];
}
