import type { BuildContext } from '../../../core/context.js';
import { lineOf } from '../../../core/source/source-file.js';
import { attributePattern, BUILT_IN_ATTRIBUTES } from '../attributes.js';
import { kindsOf, lingeringKinds } from '../lookahead.js';
import { not, tagText, type Action, type Procedure, type TreeModel } from '../model.js';
import { withWeights, type CompilerOptions } from '../options.js';
import { buildPatterns } from '../patterns.js';
import { clip, protectedListName } from '../syntax.js';
import type { Grammar, OrderedElement, Output, Rule } from '../syntax.js';
import { OutputLowering } from './outputs.js';
import { Setting, type Report, type Time } from './setting.js';
import { testOf, textOf } from './values.js';

/** One of a rule's results that is a new phrase. */
interface Phrase {
  readonly rule: Rule;
  readonly output: Output;
  /** Among the rule's results. */
  readonly index: number;
}

/** Each phrase that a rule builds gets an expansion, and each rule a reduction that names those. */
export function lowerGrammar(
  whole: Grammar,
  options: CompilerOptions,
  context: BuildContext,
): TreeModel {
  const rules = whole.rules.filter(
    ({ name }) => name === undefined || !options.excluded.includes(name),
  );
  const grammar = { ...whole, rules };
  const report: Report = (diagnostic) => context.report(diagnostic);
  const phrases = grammar.rules.flatMap(phrasesOf);
  const expansions = phrases.map((phrase) => expansionOf(phrase, grammar, report));
  let firstExpansion = 0;
  const reductions = grammar.rules.map((rule, index) => {
    const at = (time: Time): Setting => new Setting(grammar, rule, time, report);
    const actions = [
      ...preambleOf(at('parsing')),
      ...textAssignments(at(timeOfTextVariables(rule, grammar.rules[index - 1]))),
      ...resultsOf(at('parsing'), firstExpansion),
    ];
    firstExpansion += phrasesOf(rule).length;
    return { ...headingOf(rule), wordCount: rule.pattern.length, actions };
  });
  const attributes = new Map(BUILT_IN_ATTRIBUTES);
  const lists = new Map<string, readonly string[]>();
  for (const [name, { values, protectedValues }] of grammar.attributes) {
    attributes.set(name, attributePattern(values));
    lists.set(name, values).set(protectedListName(name), protectedValues.map(tagText));
  }
  const patterns = buildPatterns({
    path: grammar.source.path,
    patterns: rules.flatMap(({ name, weight, pattern, results }, rule) =>
      withWeights(
        { rule, weight, words: pattern.map((word) => [word]), yields: [results[0]] },
        name,
        options,
      ),
    ),
    lists,
    lingering: lingeringKinds(rules),
  });
  return { file: grammar.source.name, attributes, lists, patterns, reductions, expansions };
}

function headingOf(rule: Rule): Omit<Procedure, 'actions'> {
  const inputNames = kindsOf(rule);
  const shape = `${rule.results.join(' ')} -> ${inputNames.join(' ')}`;
  return { name: rule.name ?? shape, line: lineOf(rule.place), inputNames };
}

/** A bare position or blank among a rule's results stays what it is. */
function isPhrase(output: Output): boolean {
  return output.kind !== 'blank' && (output.kind !== 'ordered' || output.lemma !== undefined);
}

function phrasesOf(rule: Rule): Phrase[] {
  return rule.outputs
    .filter(({ kind }) => kind !== 'blank')
    .flatMap((output, index) => (isPhrase(output) ? { rule, output, index } : []));
}

function expansionOf({ rule, output, index }: Phrase, grammar: Grammar, report: Report): Procedure {
  const order = grammar.orders.get(rule.results[index]);
  const setting = new Setting(
    grammar,
    rule,
    'output',
    report,
    order?.kind === 'tags' ? order.items : [],
  );
  return { ...headingOf(rule), actions: new OutputLowering(setting).actions(output) };
}

/** The reference sets a rule's variables in the order of their names. */
function byName<Value>(values: ReadonlyMap<string, Value>): [string, Value][] {
  return [...values].sort(([left], [right]) => (left < right ? -1 : 1));
}

/** The condition, and the node variables. */
function preambleOf(setting: Setting): Action[] {
  const { grammar, rule } = setting;
  const stores = byName(rule.nodeVariables).flatMap(([name, output]) => {
    const variable = grammar.nodeVariables.indexOf(name);
    return new OutputLowering(setting, { side: 'target', variable }).actions(output);
  });
  if (rule.condition === undefined) return stores;
  const test = not(testOf(rule.condition, undefined, setting));
  return [{ kind: 'if', test, yes: [{ kind: 'reject' }], no: [] }, ...stores];
}

/** By an accident of the reference, they have the output's defaults right after a phrase's output. */
function timeOfTextVariables(rule: Rule, previous: Rule | undefined): Time {
  const comesFirst = rule.condition === undefined && rule.nodeVariables.size === 0;
  const before = comesFirst ? previous?.outputs.at(-1) : undefined;
  return before !== undefined && isPhrase(before) ? 'output' : 'parsing';
}

function textAssignments(setting: Setting): Action[] {
  return byName(setting.rule.textVariables).map(([name, value]) => ({
    kind: 'assign',
    name,
    text: textOf({ value }, setting),
  }));
}

function resultsOf(setting: Setting, firstExpansion: number): Action[] {
  const phrases = phrasesOf(setting.rule);
  return setting.rule.outputs.flatMap((output): Action[] => {
    const number = phrases.findIndex((phrase) => phrase.output === output);
    if (number < 0) return [...new OutputLowering(setting).actions(output), { kind: 'emit' }];
    return [
      ...sidesOf(phrases[number], setting),
      { kind: 'expandBy', index: firstExpansion + number },
      { kind: 'adoptInputs' },
      { kind: 'emit' },
    ];
  });
}

/** A phrase is written like a new word, in the case of its first word. */
function sidesOf({ rule, index }: Phrase, setting: Setting): Action[] {
  const { place } = rule;
  const target: OrderedElement = {
    kind: 'ordered',
    place,
    position: 0,
    order: rule.results[index],
    lemma: undefined,
    inherits: false,
    link: undefined,
    isHost: false,
    values: new Map([['lemcase', clip(place, 1, 'lemcase', 'target')], ...rule.values]),
  };
  const forms = { ...rule.sides[index], target };
  return (['target', 'source', 'reference'] as const).flatMap((side) => {
    const form = forms[side];
    return form === undefined ? [] : new OutputLowering(setting, { side }).actions(form);
  });
}
