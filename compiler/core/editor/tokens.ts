// For the scanners of formats that are not XML.

import type { Mention, NamedSpan, Span } from './support.js';

/** Its `name` is its text. */
export type Token = NamedSpan;

/** The matches of a global pattern, less those that begin with the sign of a comment. */
export function tokensOf(text: string, pattern: RegExp, commentSign: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: name, index: start } of text.matchAll(pattern)) {
    if (!name.startsWith(commentSign)) tokens.push({ name, start, end: start + name.length });
  }
  return tokens;
}

/** Cuts the tokens into runs, of which none is empty. */
export function splitBefore(
  tokens: readonly Token[],
  begins: (token: Token, previous: Token) => boolean,
): Token[][] {
  const runs: Token[][] = [];
  tokens.forEach((token, index) => {
    if (index === 0 || begins(token, tokens[index - 1])) runs.push([]);
    runs[runs.length - 1].push(token);
  });
  return runs;
}

export function spanOf(tokens: readonly Token[]): Span {
  return { start: tokens[0].start, end: tokens[tokens.length - 1].end };
}

/** The mentions of a kind that the first group of a global pattern finds inside a token. */
export function mentionsWithin(token: Token, pattern: RegExp, kind: string): Mention[] {
  return [...token.name.matchAll(pattern)].map(({ 0: whole, 1: name, index }) => {
    const start = token.start + index + whole.indexOf(name);
    return { kind, name, start, end: start + name.length };
  });
}
