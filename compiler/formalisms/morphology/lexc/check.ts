import type { Diagnostic } from '../../../core/source/diagnostic.js';
import * as diagnostics from '../diagnostics.js';
import { unescaped } from '../scanner.js';
import { type Lexc, rootOf, WORD_END } from './model.js';

/** Tags, archiphonemes and flags, as authors write them. */
const LOOKS_MULTICHAR = /<[^<>\s]+>|\{[^{}\s]+\}|@[PNRDCU]\.[^@\s]+@/g;

export function undefinedLexicons({ lexicons, source }: Lexc): Diagnostic[] {
  return [...lexicons.values()].flatMap(({ entries }) =>
    entries
      .filter(({ next }) => next !== WORD_END && !lexicons.has(next))
      .map(({ next, nextOffset }) => diagnostics.lexiconUndefined(source.at(nextOffset), next)),
  );
}

export function* checkLexc(lexc: Lexc): Generator<Diagnostic> {
  const { lexicons, source } = lexc;
  const reached = new Set([rootOf(lexc).name]);
  for (const name of reached) {
    for (const { next } of lexicons.get(name)?.entries ?? []) reached.add(next);
  }
  const known = new Set(lexc.multichars.map(({ name }) => name));
  for (const { name, offset, entries } of lexicons.values()) {
    if (!reached.has(name)) yield diagnostics.lexiconUnreachable(source.at(offset), name);
    const seen = new Map<string, number>();
    for (const { upper, lower, regex, next, weight, offset } of entries) {
      if (regex) continue;
      const key = `${upper}\n${lower}\n${next}\n${weight}`;
      const earlier = seen.get(key);
      if (earlier === undefined) seen.set(key, offset);
      else
        yield diagnostics.lexiconDuplicateEntry(source.at(offset), source.positionOf(earlier).line);
      for (const symbol of unescaped(`${upper} ${lower}`).match(LOOKS_MULTICHAR) ?? []) {
        if (!known.has(symbol)) yield diagnostics.undeclaredMultichar(source.at(offset), symbol);
        known.add(symbol);
      }
    }
  }
}
