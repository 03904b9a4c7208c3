import { CompileError } from '../../../core/source/diagnostic.js';
import { morphologyTooLarge, twolVariables } from '../diagnostics.js';
import type { Twol, TwolRule, VariableGroup } from './model.js';

export type Binding = ReadonlyMap<string, string>;

const MOST_CASES = 100_000;

/** One binding of its variables for each case of a rule. */
export function bindingsOf(rule: TwolRule, twol: Twol): Binding[] {
  const cases = product(
    rule.groups.map((group) => casesOf(group, twol)),
    twol,
    rule.offset,
  );
  return cases.map((groups) => new Map(groups.flat()));
}

function casesOf({ variables, pairing, offset }: VariableGroup, twol: Twol): [string, string][][] {
  const lists = variables.map(({ values }) =>
    values.flatMap((value) => twol.sets.get(value)?.members ?? value),
  );
  if (pairing === 'matched' && lists.some((list) => list.length !== lists[0].length)) {
    throw new CompileError(twolVariables(twol.source.at(offset)));
  }
  const choices =
    pairing === 'matched'
      ? lists[0].map((_, index) => lists.map(() => index))
      : product(
          lists.map((list) => [...list.keys()]),
          twol,
          offset,
        );
  return choices
    .filter((choice) => pairing !== 'mixed' || new Set(choice).size === choice.length)
    .map((choice) => choice.map((value, index) => [variables[index].name, lists[index][value]]));
}

function product<Item>(lists: readonly Item[][], { source }: Twol, offset: number): Item[][] {
  if (lists.reduce((count, list) => count * list.length, 1) > MOST_CASES) {
    throw new CompileError(morphologyTooLarge(source.at(offset), MOST_CASES));
  }
  return lists.reduce<Item[][]>(
    (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
    [[]],
  );
}
