import type { Diagnostic } from '../../core/source/diagnostic.js';
import { missingValue, variableInMacro } from './diagnostics.js';
import { constant } from './syntax.js';
import type { Choice, ClipValue, Condition, OrderedElement, Output, Value } from './syntax.js';

/** Puts a macro's argument in the place of position 1 throughout its body. */
export class MacroCall {
  /** @param head The position marked `%` in the calling rule. */
  constructor(
    private readonly argument: OrderedElement,
    private readonly head: number | undefined,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  output(output: Output): Output {
    if (output.kind === 'choice') return this.choice(output, (result) => this.output(result));
    if (output.kind === 'group') {
      return { ...output, children: output.children.map((child) => this.output(child)) };
    }
    const values = new Map([...output.values].map(([name, value]) => [name, this.value(value)]));
    if (output.kind === 'literal') {
      return { ...output, values, tags: output.tags.map((tag) => this.value(tag)) };
    }
    if (output.kind !== 'ordered' || output.position !== 1) return { ...output, values };
    // The macro's own assignments win, except over those of a word that the caller makes up.
    const { position, values: given } = this.argument;
    const merged = position === 0 ? [...values, ...given] : [...given, ...values];
    return { ...output, position, values: new Map(merged) };
  }

  private choice<Result>(
    choice: Choice<Result>,
    substitute: (result: Result) => Result,
  ): Choice<Result> {
    const arms = choice.arms.map(({ condition, result }) => ({
      condition: this.condition(condition),
      result: substitute(result),
    }));
    return { ...choice, arms, otherwise: substitute(choice.otherwise) };
  }

  private condition(condition: Condition): Condition {
    if (condition.kind === 'not') {
      return { ...condition, condition: this.condition(condition.condition) };
    }
    if (condition.kind === 'compare') {
      return { ...condition, left: this.value(condition.left), right: this.value(condition.right) };
    }
    const [left, right] = [this.condition(condition.left), this.condition(condition.right)];
    return { ...condition, left, right };
  }

  private value(value: Value): Value {
    if (value.kind === 'choice') return this.choice(value, (result) => this.value(result));
    return this.nameless(value.kind === 'clip' && value.owner === 1 ? this.clip(value) : value);
  }

  private clip(clip: ClipValue): Value {
    const { position, values, place } = this.argument;
    const given = values.get(clip.attribute);
    if (given?.kind === 'clip' || given?.kind === 'constant') {
      return { ...given, rewrites: [...given.rewrites, ...clip.rewrites] };
    }
    if (given !== undefined) return given;
    const owner = position === 0 ? this.head : position;
    if (owner !== undefined) return { ...clip, owner };
    this.report(missingValue(place, clip.attribute));
    return constant(place, '');
  }

  /** The reference forgets which variable a macro reads, and grammars are tuned against that. */
  private nameless(value: Value): Value {
    if (value.kind === 'variable' && value.name !== '') {
      this.report(variableInMacro(value.place, value.name));
      return { ...value, name: '' };
    }
    if (value.kind === 'clip' && typeof value.owner === 'object' && value.owner.variable !== '') {
      this.report(variableInMacro(value.place, value.owner.variable));
      return { ...value, owner: { variable: '' } };
    }
    return value;
  }
}
