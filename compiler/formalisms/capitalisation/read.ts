import { CHOICES } from '../../../runtime/capitalisation/labels.js';
import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { unexpectedElement, wrongRoot } from '../../core/source/diagnostics.js';
import { childElements, type XmlElement } from '../../core/source/xml.js';
import { badRepeat, badWeight, conflictingAttributes, unknownChoice } from './diagnostics.js';
import type { CaseRule, Element, TextPattern, WordPattern } from './model.js';

/** Reads a `.crx` file. */
export function readCaseRules(root: XmlElement, context: BuildContext): CaseRule[] {
  if (root.name !== 'capitalization') {
    throw new CompileError(wrongRoot(root, root.name, 'capitalization'));
  }
  const only = (parent: XmlElement, name: string): XmlElement[] => {
    for (const child of childElements(parent)) {
      if (child.name !== name) context.report(unexpectedElement(child, child.name, parent.name));
    }
    return childElements(parent, name);
  };
  return only(root, 'rules')
    .flatMap((rules) => only(rules, 'rule'))
    .map((rule) => ({
      place: rule,
      comment: rule.attributes.c,
      weight: weightOf(rule, context),
      elements: elementsIn(rule, context),
    }));
}

function weightOf(rule: XmlElement, context: BuildContext): number {
  const text = rule.attributes.weight || '1';
  const weight = Number.parseFloat(text);
  if (Number.isFinite(weight)) return weight;
  context.report(badWeight(rule, text));
  return 0;
}

function elementsIn(parent: XmlElement, context: BuildContext): Element[] {
  return childElements(parent).flatMap((place): Element | [] => {
    switch (place.name) {
      case 'match':
        return wordPatternOf(place, context);
      case 'begin':
        return { kind: 'begin', place };
      case 'or':
        return { kind: 'or', place, elements: elementsIn(place, context) };
      case 'repeat':
        return repeatOf(place, context);
      default:
        context.report(unexpectedElement(place, place.name, parent.name));
        return [];
    }
  });
}

function repeatOf(place: XmlElement, context: BuildContext): Element {
  const [least, most] = ['from', 'upto'].map((name) =>
    Number.parseInt(place.attributes[name] ?? '', 10),
  );
  if (!(least >= 0 && most >= least)) context.report(badRepeat(place));
  return { kind: 'repeat', place, elements: elementsIn(place, context), least, most };
}

function wordPatternOf(place: XmlElement, context: BuildContext): WordPattern {
  const valueOf = (name: string): string => place.attributes[name] ?? '*';
  const byCase = (name: string): TextPattern => ({ kind: 'case', pattern: valueOf(name) });
  const either = (text: string, cases: string): TextPattern => {
    if (valueOf(text) === '*') return byCase(cases);
    if (valueOf(cases) !== '*') context.report(conflictingAttributes(place, text, cases));
    return { kind: 'text', pattern: valueOf(text) };
  };
  const { select = '' } = place.attributes;
  const choice = CHOICES.find((each) => each === select && each !== 'skip');
  if (choice === undefined && select !== '') context.report(unknownChoice(place, select));
  return {
    kind: 'match',
    place,
    sourceSurface: byCase('srcsurf'),
    sourceLemma: byCase('srclem'),
    lemma: either('lemma', 'trglem'),
    tags: valueOf('tags').match(/(?:\\.|[^.])+/gs) ?? [],
    surface: either('surface', 'trgsurf'),
    choice: choice ?? 'skip',
  };
}
