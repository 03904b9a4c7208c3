import type { BuildContext } from '../../core/context.js';
import type { Diagnostic } from '../../core/source/diagnostic.js';
import { lineOf } from '../../core/source/source-file.js';
import { attributePattern, BUILT_IN_ATTRIBUTES } from './attributes.js';
import { OutputLowering, type Destination } from './lower-output.js';
import { ValueLowering, type Phase } from './lower-value.js';
import { not, tagText } from './model.js';
import type { Action, Procedure, ReductionRule, Side, TreeModel } from './model.js';
import { buildPatterns } from './patterns.js';
import { clip, protectedListName } from './syntax.js';
import type { Grammar, OrderedElement, Output, Rule } from './syntax.js';

const AS_TARGET: Destination = { side: 'target', parentItems: [] };
const OTHER_SIDES: readonly Side[] = ['source', 'reference'];

/** Splits each rule into the half that builds its phrase and the halves that expand it. */
export function lowerGrammar(grammar: Grammar, context: BuildContext): TreeModel {
  const lowering = new RuleLowering(grammar, (diagnostic) => context.report(diagnostic));
  const reductions = grammar.rules.map((rule) => lowering.reduction(rule));
  const attributes = new Map(BUILT_IN_ATTRIBUTES);
  const lists = new Map<string, readonly string[]>();
  for (const [name, { values, protectedValues }] of grammar.attributes) {
    attributes.set(name, attributePattern(values));
    lists.set(name, values).set(protectedListName(name), protectedValues.map(tagText));
  }
  const { expansions } = lowering;
  const patterns = buildPatterns(grammar);
  return { file: grammar.source.name, attributes, lists, patterns, reductions, expansions };
}

function headingOf({ name, results, pattern, place }: Rule): Omit<Procedure, 'actions'> {
  const shape = `${results.join(' ')} -> ${pattern.map(({ tags }) => tags[0].text).join(' ')}`;
  return { name: name ?? shape, line: lineOf(place) };
}

/** The reference sets a rule's variables in the order of their names. */
function byName<Setting>(settings: ReadonlyMap<string, Setting>): [string, Setting][] {
  return [...settings].sort(([left], [right]) => (left < right ? -1 : 1));
}

/** A bare position or blank among a rule's results stays what it is, and is no new phrase. */
function isPassedOn(output: Output): boolean {
  return output.kind === 'blank' || (output.kind === 'ordered' && output.lemma === undefined);
}

class RuleLowering {
  readonly expansions: Procedure[] = [];
  /** The reference reads text variables with the defaults of whatever it compiled last. */
  private lastPhase: Phase = 'parsing';

  constructor(
    private readonly grammar: Grammar,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  reduction(rule: Rule): ReductionRule {
    const actions = [...this.guard(rule), ...this.assignments(rule)];
    let result = 0;
    for (const output of rule.outputs) {
      const built = isPassedOn(output)
        ? this.lower(rule, output, 'parsing', AS_TARGET)
        : this.phrase(rule, result, output);
      for (const action of built) actions.push(action);
      actions.push({ kind: 'emit' });
      if (output.kind !== 'blank') result++;
    }
    return { ...headingOf(rule), wordCount: rule.pattern.length, actions };
  }

  private valuesIn(rule: Rule, phase: Phase): ValueLowering {
    this.lastPhase = phase;
    return new ValueLowering(this.grammar, rule, phase, this.report);
  }

  private lower(rule: Rule, output: Output, phase: Phase, destination: Destination): Action[] {
    return new OutputLowering(this.valuesIn(rule, phase), destination).actions(output);
  }

  private guard(rule: Rule): Action[] {
    if (rule.condition === undefined) return [];
    const test = not(this.valuesIn(rule, 'parsing').test(rule.condition));
    return [{ kind: 'if', test, yes: [{ kind: 'reject' }], no: [] }];
  }

  private assignments(rule: Rule): Action[] {
    const nodes = byName(rule.nodeVariables).flatMap(([name, output]) => {
      const variable = this.grammar.nodeVariables.indexOf(name);
      return this.lower(rule, output, 'parsing', { ...AS_TARGET, variable });
    });
    const values = this.valuesIn(rule, this.lastPhase);
    const texts = byName(rule.textVariables).map(([name, value]): Action => ({
      kind: 'assign',
      name,
      text: values.text(value),
    }));
    return [...nodes, ...texts];
  }

  /** Builds a result of the rule, and keeps `output` as its expansion. */
  private phrase(rule: Rule, result: number, output: Output): Action[] {
    const kind = rule.results[result];
    const head = this.lower(rule, headOf(rule, kind), 'parsing', AS_TARGET);
    const sides = OTHER_SIDES.flatMap((side) => {
      const form = rule.sides[result][side];
      return form === undefined ? [] : this.lower(rule, form, 'parsing', { ...AS_TARGET, side });
    });
    const order = this.grammar.orders.get(kind);
    const parentItems = order?.kind === 'tags' ? order.items : [];
    const actions = this.lower(rule, output, 'output', { ...AS_TARGET, parentItems });
    const index = this.expansions.push({ ...headingOf(rule), actions }) - 1;
    return [...head, ...sides, { kind: 'expandBy', index }, { kind: 'adoptInputs' }];
  }
}

/** A phrase is written like a new word, in the case of its first word. */
function headOf({ place, values }: Rule, order: string): OrderedElement {
  return {
    kind: 'ordered',
    place,
    position: 0,
    order,
    lemma: undefined,
    inherits: false,
    link: undefined,
    isHost: false,
    values: new Map([['lemcase', clip(place, 1, 'lemcase', 'target')], ...values]),
  };
}
