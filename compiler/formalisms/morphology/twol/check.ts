import type { Diagnostic } from '../../../core/source/diagnostic.js';
import { twolConflict, twolUndeclaredSymbol } from '../diagnostics.js';
import type { TwolOptions } from '../../shared/hfst/step.js';
import { conflictsOf } from './conflicts.js';
import { ANY, EDGE, HASH, leavesOf, NOTHING, pairText, type Twol } from './model.js';
import { resolveGrammar } from './resolve.js';

export function* checkTwol(twol: Twol, options: TwolOptions = {}): Generator<Diagnostic> {
  yield* undeclaredSymbols(twol);
  const { source } = twol;
  const told = new Set<string>();
  for (const { cases, centres, narrower, example } of conflictsOf(resolveGrammar(twol))) {
    const [earlier, later] = cases.map(({ rule }) => rule);
    const key = `${earlier.offset} ${later.offset}`;
    if ((options.resolvesLeft && narrower) || told.has(key)) continue;
    told.add(key);
    const [otherPair, pair] = centres.map(
      ([input, output]) => `${pairText(input, input)}:${output || 0}`,
    );
    const { line } = source.positionOf(earlier.offset);
    yield twolConflict(source.at(later.offset), pair, otherPair, earlier.name, line, example);
  }
}

function* undeclaredSymbols(twol: Twol): Generator<Diagnostic> {
  const { source, sets, definitions, rules } = twol;
  const declared = twol.alphabet.flatMap(({ input, output }) => [input, output]);
  const names = [...sets.keys(), ...definitions.keys(), ...twol.diacritics];
  const known = new Set([ANY, EDGE, HASH, NOTHING, ...declared, ...names]);
  const uses = [...sets.values()].flatMap(({ members, offset }) =>
    members.map((name) => ({ name, offset })),
  );
  const written = [
    ...Array.from(definitions.values(), ({ body }) => ({ parts: [body], variables: [] })),
    ...rules.map(({ centre, contexts, exceptions, groups }) => ({
      parts: [centre, ...[...contexts, ...exceptions].flatMap(({ left, right }) => [left, right])],
      variables: groups.flatMap((group) => group.variables),
    })),
  ];
  for (const { parts, variables } of written) {
    for (const { input, output, offset } of parts.flatMap(leavesOf)) {
      const values = [input, output].flatMap(
        (side) => variables.find(({ name }) => name === side)?.values ?? side,
      );
      uses.push(...values.map((name) => ({ name, offset })));
    }
  }
  for (const { name, offset } of uses) {
    if (!known.has(name)) yield twolUndeclaredSymbol(source.at(offset), name);
    known.add(name);
  }
}
