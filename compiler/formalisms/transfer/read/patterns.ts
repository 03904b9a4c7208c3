/** The small notations inside attributes of the rule XML, read as the reference reads them. */
import { ANY, type Glob } from '../../../../runtime/transfer/word-class.js';
import type { CategoryItem } from '../model.js';

/** The reference makes one loop of wildcards that follow each other. */
function withoutRepeatedWildcards(glob: Glob): Glob {
  return glob.filter((step, index) => step !== ANY || index === 0 || glob[index - 1] !== ANY);
}

function lemmaPattern(lemma: string): string | Glob {
  const steps = (lemma || '*')
    .match(/\\.|./gs)
    ?.flatMap((token) => (token === '*' ? [ANY] : token.split('')));
  return steps?.includes(ANY) ? withoutRepeatedWildcards(steps) : lemma;
}

/** Any one character after a `*` counts as the dot. */
function tagPattern(tags: string): Glob {
  const steps = [...tags.matchAll(/\*.?|([^.]+)\.?|(.+)/gs)].map(([, tag, rest]) =>
    (tag ?? rest) === undefined ? ANY : `<${tag ?? rest}>`,
  );
  return withoutRepeatedWildcards(steps);
}

export function categoryItem(lemma: string, tags: string): CategoryItem {
  return { lemma: lemmaPattern(lemma), tags: tagPattern(tags) };
}

/** `n.m` as `<n><m>`. */
export function tagRun(dotted: string): string {
  return `<${dotted.replaceAll('.', '><')}>`;
}

/**
 * The values of an attribute in the order that the reference's expression tries them: a longer one
 * before its beginning, and of two that differ only in case, that of the earlier branch.
 */
export function attributeValues(items: readonly string[]): string[] {
  const bodies = items.map((tags) =>
    tags.replace(/\\(.?)|\./gs, (_token, escaped: string | undefined) => escaped ?? '><'),
  );
  return inTrieOrder([...new Set(bodies)], 0).map((body) => `<${body}>`);
}

function inTrieOrder(texts: readonly string[], depth: number): readonly string[] {
  if (texts.length < 2) return texts;
  const branches = new Map<string, string[]>();
  for (const text of texts.filter(({ length }) => length > depth)) {
    branches.set(text[depth], [...(branches.get(text[depth]) ?? []), text]);
  }
  const isLeaf = (branch: readonly string[]): boolean =>
    branch.length === 1 && branch[0].length === depth + 1;
  return [...branches.values()]
    .sort((left, right) => Number(isLeaf(left)) - Number(isLeaf(right)))
    .flatMap((branch) => inTrieOrder(branch, depth + 1))
    .concat(texts.filter(({ length }) => length === depth));
}
