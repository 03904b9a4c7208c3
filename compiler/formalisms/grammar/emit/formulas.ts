import { Operator, type TagSet, type Term } from '../model.js';
import { allOf, anyOf } from './module.js';

/** A formula's alternatives, each of which starts with an `Or`. */
export function alternativesOf(terms: readonly Term[]): Term[][] {
  const alternatives: Term[][] = [];
  for (const term of terms) {
    if (term.operator === Operator.Or) alternatives.push([]);
    alternatives[alternatives.length - 1].push(term);
  }
  return alternatives;
}

/** A formula as one condition. What follows a `^` bars its alternative, and all the later ones. */
export function formulaCode(terms: readonly Term[], isIn: (set: TagSet) => string): string {
  const conditionOf = ({ operator, set }: Term): string =>
    operator >= Operator.Except ? `!${isIn(set)}` : isIn(set);
  const isBar = ({ operator }: Term): boolean => operator === Operator.FailFast;
  const choices = alternativesOf(terms).reduceRight<string[]>((later, alternative) => {
    const own = allOf(...alternative.filter((term) => !isBar(term)).map(conditionOf));
    const bars = alternative.filter(isBar).map(conditionOf);
    return bars.length === 0 ? [own, ...later] : [allOf(...bars, anyOf(own, ...later))];
  }, []);
  return anyOf(...choices);
}
