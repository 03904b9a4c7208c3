import type { Rule } from './syntax.js';

/** The first tag of each element of a rule's pattern. */
export function kindsOf({ pattern }: Rule): string[] {
  return pattern.map(({ tags }) => tags[0].text);
}

/** The kinds that follow `prefix` in the patterns that go on for at least `more` elements. */
function continuationsOf(prefix: string[], patterns: readonly string[][], more: number): string[] {
  const begins = (pattern: string[]): boolean =>
    prefix.every((kind, index) => kind === pattern[index] || [kind, pattern[index]].includes('*'));
  return patterns
    .filter((pattern) => pattern.length >= prefix.length + more && begins(pattern))
    .map((pattern) => pattern[prefix.length]);
}

/**
 * For each kind of phrase, the kinds that may follow it only because a longer rule begins like the
 * rule that made it. The parse that reduced must outlive those, in case the longer rule fails.
 */
export function lingeringKinds(rules: readonly Rule[]): Map<string, Set<string>> {
  const patterns = rules.map(kindsOf);
  const lingering = new Map<string, Set<string>>();
  rules.forEach(({ results: [result] }, index) => {
    const expected = continuationsOf([result], patterns, 1);
    for (const kind of continuationsOf(patterns[index], patterns, 2)) {
      if (expected.includes(kind)) continue;
      lingering.set(result, (lingering.get(result) ?? new Set<string>()).add(kind));
    }
  });
  return lingering;
}
