import type { Comparator, Relation } from './model.js';

export type Operator = 'and' | 'or' | 'not' | Comparator;

const LOGICAL: ReadonlyMap<string, Operator> = new Map([
  ['and', 'and'],
  ['&', 'and'],
  ['or', 'or'],
  ['|', 'or'],
  ['not', 'not'],
  ['~', 'not'],
  ['⌐', 'not'],
]);

const SPELLINGS: Readonly<Record<Relation, readonly string[]>> = {
  equals: ['equal', '='],
  startsWith: ['isprefix', 'startswith', 'beginswith'],
  endsWith: ['issuffix', 'endswith'],
  includes: ['issubstring', 'contains'],
  in: ['in', '∈'],
  startsWithAny: ['hasprefix', 'startswithlist', 'beginswithlist'],
  endsWithAny: ['hassuffix', 'endswithlist'],
};

const CASELESS_SUFFIX = /(?:cl|caseless|fold|foldcase)$/;

/** Keywords are the same in any case, and with or without hyphens and underscores. */
export function keywordOf(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, '');
}

export function operatorOf(word: string): Operator | undefined {
  const keyword = keywordOf(word);
  const stem = keyword.replace(CASELESS_SUFFIX, '');
  const relations = Object.keys(SPELLINGS) as Relation[];
  const relation = relations.find((each) => SPELLINGS[each].includes(stem));
  return relation === undefined ? LOGICAL.get(keyword) : { relation, caseless: stem !== keyword };
}
