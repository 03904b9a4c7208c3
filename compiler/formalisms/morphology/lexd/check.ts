import type { Diagnostic } from '../../../core/source/diagnostic.js';
import { lexdReference, lexiconDuplicateEntry, lexiconUnreachable } from '../diagnostics.js';
import { isAnonymous, type Lexd, type LexdPattern, MAIN_PATTERN, type Token } from './model.js';

export function namesOf({ upper, lower }: Token): string[] {
  return [...new Set([upper?.name, lower?.name])].filter((name) => name !== undefined);
}

function tokensOf(pattern: LexdPattern | undefined): Token[] {
  return [...new Set(pattern?.lines.flat(2))];
}

function reachedNames({ patterns }: Lexd): Set<string> {
  const reached = new Set([MAIN_PATTERN]);
  for (const name of reached) {
    for (const next of tokensOf(patterns.get(name)).flatMap(namesOf)) reached.add(next);
  }
  return reached;
}

/** As in the reference, a pattern that no word reaches may name what does not exist. */
export function referenceFaults(lexd: Lexd): Diagnostic[] {
  return [...reachedNames(lexd)]
    .flatMap((name) => tokensOf(lexd.patterns.get(name)))
    .flatMap((token) => {
      const fault = faultOf(token, lexd);
      return fault === undefined ? [] : [lexdReference(lexd.source.at(token.offset), fault)];
    });
}

function faultOf({ upper, lower }: Token, { lexicons, patterns }: Lexd): string | undefined {
  const sizes = new Set<number>();
  for (const { name, column } of [upper, lower].filter((side) => side !== undefined)) {
    const lexicon = lexicons.get(name);
    if (lexicon && patterns.has(name)) return `${name} is both a lexicon and a pattern; rename one`;
    if (lexicon === undefined) {
      if (!patterns.has(name)) return `there is no lexicon or pattern ${name}`;
      if (upper?.name !== lower?.name || column > 1)
        return `the pattern ${name} has no sides or columns`;
    } else {
      if (column > lexicon.columns) return `${name} has no column ${column}`;
      sizes.add(lexicon.entries.length);
    }
  }
  return sizes.size > 1 ? 'lexicons that are paired need the same number of entries' : undefined;
}

export function* checkLexd(lexd: Lexd): Generator<Diagnostic> {
  const { source, lexicons, patterns } = lexd;
  const used = new Set(
    Array.from(reachedNames(lexd), (name) => lexicons.get(name) ?? patterns.get(name)),
  );
  for (const [name, block] of [...lexicons, ...patterns]) {
    if (!used.has(block) && !isAnonymous(name))
      yield lexiconUnreachable(source.at(block.offset), name);
    used.add(block);
  }
  for (const { entries } of new Set(lexicons.values())) {
    const seen = new Map<string, number>();
    for (const { segments, offset } of entries) {
      const key = JSON.stringify(segments);
      const earlier = seen.get(key);
      if (earlier === undefined) seen.set(key, offset);
      else yield lexiconDuplicateEntry(source.at(offset), source.positionOf(earlier).line);
    }
  }
}
