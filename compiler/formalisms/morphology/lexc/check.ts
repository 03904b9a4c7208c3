import { isFlag } from '../../../automata/fst/fst.js';
import type { Diagnostic } from '../../../core/source/diagnostic.js';
import * as diagnostics from '../diagnostics.js';
import { unescaped } from '../scanner.js';
import { type Lexc, rootOf, WORD_END } from './model.js';

/** Tags, archiphonemes and flags, as authors write them. */
const LOOKS_MULTICHAR = /<[^<>\s]+>|\{[^{}\s]+\}|@[PNRDCU]\.[^@\s]+@/g;

const FLAG = /@[PNRDCU]\.[^@\s]+@/g;

/** What `hfst-lexc` warns of. Under `--Werror` all are errors; else a build tells only of the first kind. */
export function buildFaults(lexc: Lexc, isStrict = false): Diagnostic[] {
  const { lexicons, source } = lexc;
  const faults: Diagnostic[] = [];
  const used = new Set([WORD_END, rootOf(lexc).name]);
  for (const { entries } of lexicons.values()) {
    for (let index = 0; index < entries.length; index++) {
      const { next, nextOffset } = entries[index];
      if (used.has(next)) continue;
      if (lexicons.has(next)) used.add(next);
      else faults.push(diagnostics.lexiconUndefined(source.at(nextOffset), next));
    }
  }
  if (!isStrict) return faults;
  for (const { name, offset } of lexicons.values()) {
    if (!used.has(name)) faults.push(diagnostics.lexiconUnreachable(source.at(offset), name));
  }
  return [...faults, ...oneSidedFlags(lexc)].map((fault) => ({
    ...fault,
    severity: 'error',
    message: `${fault.message} (the makefile calls hfst-lexc with --Werror)`,
  }));
}

function* oneSidedFlags({ lexicons, multichars, source }: Lexc): Generator<Diagnostic> {
  const declared = new Set(multichars.flatMap(({ name }) => (isFlag(name) ? [name] : [])));
  if (declared.size === 0) return;
  for (const { entries } of lexicons.values()) {
    for (const { upper, lower, offset } of entries) {
      if (upper === lower || !(upper.includes('@') || lower.includes('@'))) continue;
      const sides = [upper, lower].map((side): string[] => unescaped(side).match(FLAG) ?? []);
      const flag = sides
        .flat()
        .find((name) => declared.has(name) && sides.some((side) => !side.includes(name)));
      if (flag !== undefined) yield diagnostics.oneSidedFlag(source.at(offset), flag);
    }
  }
}

export function* checkLexc(lexc: Lexc): Generator<Diagnostic> {
  const { lexicons, source } = lexc;
  const reached = new Set([rootOf(lexc).name]);
  for (const name of reached) {
    for (const { next } of lexicons.get(name)?.entries ?? []) reached.add(next);
  }
  yield* oneSidedFlags(lexc);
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
