import type { Diagnostic } from '../../../core/source/diagnostic.js';
import type { PatternAutomaton } from '../automaton.js';
import { positionPastPattern, unusedDefinitions, wrongMacroArity } from '../diagnostics.js';
import type { Definition, Statement, TransferRules } from '../model.js';
import { positionsOf, walk } from '../walk.js';
import { findShadowedRules } from './shadowing.js';

/** Finds the mistakes that the reference runs with, and that its validators miss. */
export function lint(file: TransferRules, automaton: PatternAutomaton): Diagnostic[] {
  const isPostchunk = file.level === 'postchunk';
  return [
    ...[...file.macros.values()].flatMap(({ body, parameterCount: count }) =>
      checkBody(file, body, count, `a macro of ${count} parameter(s)`),
    ),
    ...file.rules.flatMap(({ body, pattern: { length } }) =>
      isPostchunk
        ? checkBody(file, body, Infinity, 'a chunk')
        : checkBody(file, body, length, `a pattern of ${length} item(s)`),
    ),
    ...findShadowedRules(file, automaton),
    ...findUnused(file),
  ];
}

function checkBody(
  { level, macros }: TransferRules,
  body: readonly Statement[],
  last: number,
  owner: string,
): Diagnostic[] {
  const first = level === 'postchunk' ? 0 : 1;
  const found: Diagnostic[] = [];
  walk(body, (node) => {
    for (const { at, position } of positionsOf(node)) {
      if (position < first || position > last) found.push(positionPastPattern(at, position, owner));
    }
    if (node.kind !== 'call') return;
    const wanted = macros.get(node.name)?.parameterCount ?? node.words.length;
    if (wanted !== node.words.length) {
      found.push(wrongMacroArity(node.at, node.name, wanted, node.words.length));
    }
  });
  return found;
}

/** Pairs keep definitions in stock, so each kind gets one finding and not one for each name. */
function findUnused(file: TransferRules): Diagnostic[] {
  const used = new Set<string>();
  for (const { pattern } of file.rules)
    for (const { name } of pattern) used.add(`category ${name}`);
  for (const { body } of [...file.macros.values(), ...file.rules]) {
    walk(body, (node) => {
      if (node.kind === 'clip') used.add(`attribute ${node.part}`);
      if (node.kind === 'variable') used.add(`variable ${node.name}`);
      if (node.kind === 'compare-list') used.add(`list ${node.list.name}`);
      if (node.kind === 'call') used.add(`macro ${node.name}`);
    });
  }
  const definitions: Record<string, ReadonlyMap<string, Definition>> = {
    category: file.categories,
    attribute: file.attributes,
    variable: file.variables,
    list: file.lists,
    macro: file.macros,
  };
  // A MorphTrans category is an attribute too, and need serve only as one of them.
  const isUsed = (kind: string, name: string): boolean =>
    used.has(`${kind} ${name}`) ||
    (file.notation !== undefined &&
      (used.has(`category ${name}`) || used.has(`attribute ${name}`)));
  return Object.entries(definitions).flatMap(([kind, byName]) => {
    const unused = [...byName.values()].filter(({ name }) => !isUsed(kind, name));
    const names = unused.map(({ name }) => name);
    return unused.length === 0 ? [] : unusedDefinitions(unused[0].at, kind, names);
  });
}
