// The statements that are not rules. Each is called with its keyword read.

import { TestFlag } from '../test-flags.js';
import type { Location } from '../../../core/source/source-file.js';
import { invalidTag, redefinition, undefinedName, unsupportedRule } from '../diagnostics.js';
import { tagsWithin, type Section, type TagSet } from '../model.js';
import { readRuleOptions } from './rules.js';
import { StatementError, type Scanner } from './scanner.js';
import type { Scope } from './scope.js';
import { readEntries, readSet } from './sets.js';
import { TestReader } from './tests.js';

export type Statement = (scanner: Scanner, scope: Scope, place: Location) => void;

const OPTIONS = [
  ...['no-inline-sets', 'no-inline-templates', 'strict-wordforms', 'strict-baseforms'],
  ...['strict-secondary', 'strict-regex', 'strict-icase', 'self-no-barrier', 'ordered'],
  'addcohort-attach',
  'safe-setparent',
];

const DELIMITER_SETS = {
  delimiters: '_S_DELIMITERS_',
  softDelimiters: '_S_SOFT_DELIMITERS_',
  textDelimiters: '_S_TEXT_DELIMITERS_',
} as const;

/** Delimiters are sets with set names, which LIST can also define or add to. */
export function settleDelimiters({ sets, grammar, context }: Scope): void {
  for (const role of ['delimiters', 'softDelimiters', 'textDelimiters'] as const) {
    const definition = sets.get(DELIMITER_SETS[role]);
    if (definition === undefined) continue;
    definition.isUsed = true;
    grammar[role] = definition.value;
    if (role !== 'textDelimiters') continue;
    for (const { pattern } of tagsWithin([definition.value]).filter((tag) => !tag.pattern.regex)) {
      context.report(invalidTag(definition.place, pattern.text, 'it must be a /regex/r here'));
    }
  }
}

/** `= item item ... ;`, or the same with `+=`. */
function items(sign: '=' | '+=', readItem: (scanner: Scanner, scope: Scope) => void): Statement {
  return (scanner, scope) => {
    scanner.expectOneOf(sign);
    do readItem(scanner, scope);
    while (!scanner.accept(';'));
  };
}

function tagTexts(sign: '=' | '+=', keep: (scope: Scope, text: string) => unknown): Statement {
  return items(sign, (scanner, scope) => {
    const { place } = scanner;
    keep(scope, scope.tags.read(scanner.tag(''), place).parts.text);
  });
}

/** A set whose definition is faulty is still defined, so that its uses are not faults as well. */
function defineSet(
  scanner: Scanner,
  scope: Scope,
  name: string,
  place: Location,
  read: () => TagSet,
): void {
  try {
    scope.define(name, read(), place);
  } finally {
    if (!scope.sets.has(name)) scope.define(name, scope.pool.list([]), place, true);
  }
  scanner.expectOneOf(';');
}

function delimiters(role: keyof typeof DELIMITER_SETS): Statement {
  return (scanner, scope, place) =>
    defineSet(scanner, scope, DELIMITER_SETS[role], place, () => {
      scanner.expectOneOf('=');
      return scope.pool.list(readEntries(scanner, scope));
    });
}

const list: Statement = (scanner, scope) => {
  const { place } = scanner;
  const name = scanner.word('a name');
  defineSet(scanner, scope, name, place, () => {
    if (scanner.expectOneOf('=', '+=') === '=') return scope.pool.list(readEntries(scanner, scope));
    const extended = scope.pool.extended(scope.lookUp(name, place), readEntries(scanner, scope));
    scope.sets.delete(name);
    return extended;
  });
};

const set: Statement = (scanner, scope) => {
  const { place } = scanner;
  const name = scanner.word('a name');
  defineSet(scanner, scope, name, place, () => {
    scanner.expectOneOf('=');
    return readSet(scanner, scope, true, () => scope.makeAlias(name));
  });
};

const template: Statement = (scanner, scope) => {
  const { place } = scanner;
  const name = scanner.word('a name');
  scanner.expectOneOf('=');
  const value = new TestReader(scanner, scope, TestFlag.None, true).read();
  if (scope.templates.has(name))
    scope.context.report(redefinition(place, `the template "${name}"`));
  scope.templates.set(name, { value, place, isUsed: false });
  scanner.expectOneOf(';');
};

function readAnchor(scanner: Scanner, { grammar, context, readsOnlySets }: Scope): void {
  const { place } = scanner;
  const name = scanner.word('a name');
  if (readsOnlySets) return;
  if (grammar.anchors.has(name)) context.report(redefinition(place, `the anchor "${name}"`));
  grammar.anchors.set(name, grammar.rules.length);
}

/** A heading alone on its line needs no semicolon. Else it has a name, flags for its rules, or both. */
function section(which: Exclude<Section, number> | 'next'): Statement {
  return (scanner, scope) => {
    if (!scope.readsOnlySets) scope.section = which === 'next' ? scope.sectionCount++ : which;
    if (scanner.match(/[^\S\n]*(?:#.*)?(?:\n|$)/y)) return;
    if (scanner.next !== ':' && scanner.next !== ';') readAnchor(scanner, scope);
    if (scanner.accept(':')) scope.sectionOptions = readRuleOptions(scanner);
    scanner.expectOneOf(';');
  };
}

function commandFlags(which: 'defaultFlags' | 'forcedFlags'): Statement {
  return (scanner, { grammar }) => {
    scanner.expectOneOf('+=');
    grammar[which] = scanner.match(/(?:\\.|[^;\\\0])*/y)?.[0].trim() ?? '';
    scanner.expectOneOf(';');
  };
}

function refuse(keyword: string): Statement {
  return (_scanner, _scope, place) => {
    throw new StatementError(unsupportedRule(place, keyword));
  };
}

export const STATEMENTS: Readonly<Record<string, Statement>> = {
  LIST: list,
  OLIST: (scanner, scope) => {
    const { place } = scanner;
    defineSet(scanner, scope, scanner.word('a name'), place, () => {
      scanner.expectOneOf('=');
      return scope.pool.listAsWritten(readEntries(scanner, scope));
    });
  },
  CMDARGS: commandFlags('defaultFlags'),
  'CMDARGS-OVERRIDE': commandFlags('forcedFlags'),
  SET: set,
  TEMPLATE: template,
  SETS: () => undefined,
  DELIMITERS: delimiters('delimiters'),
  'SOFT-DELIMITERS': delimiters('softDelimiters'),
  'TEXT-DELIMITERS': delimiters('textDelimiters'),
  SECTION: section('next'),
  CONSTRAINTS: section('next'),
  'BEFORE-SECTIONS': section('before'),
  MAPPINGS: section('before'),
  CORRECTIONS: section('before'),
  'AFTER-SECTIONS': section('after'),
  'NULL-SECTION': section('null'),
  EXTERNAL: refuse('EXTERNAL'),
  EXECUTE: refuse('EXECUTE'),
  ANCHOR: (scanner, scope) => {
    readAnchor(scanner, scope);
    scanner.expectOneOf(';');
  },
  'MAPPING-PREFIX': (scanner, scope, place) => {
    if (scope.hasMappingPrefix) scope.context.report(redefinition(place, 'MAPPING-PREFIX'));
    scope.hasMappingPrefix = true;
    scanner.expectOneOf('=');
    scope.grammar.mappingPrefix = scanner.word('a character')[0];
    scanner.expectOneOf(';');
  },
  SUBREADINGS: items('=', (scanner, { grammar }) => {
    grammar.firstPartIsMain = scanner.expectOneOf('LTR', 'RTL') === 'LTR';
  }),
  // CG-3 reads these and makes no use of them.
  'PREFERRED-TARGETS': tagTexts('=', () => undefined),
  'REOPEN-MAPPINGS': tagTexts('=', (scope, text) => scope.grammar.reopenedMappings.push(text)),
  'STRICT-TAGS': tagTexts('+=', (scope, text) => scope.strictTags.add(text)),
  'LIST-TAGS': tagTexts('+=', (scope, text) => scope.listTags.add(text)),
  'STATIC-SETS': items('=', (scanner, scope) => scope.staticNames.push(scanner.word('a set'))),
  'UNDEF-SETS': items('=', (scanner, { sets, context }) => {
    const { place } = scanner;
    const name = scanner.word('a set');
    if (!sets.delete(name))
      context.report({ ...undefinedName(place, 'set', name), severity: 'warning' });
  }),
  OPTIONS: items('+=', (scanner, { options, grammar }) => {
    const option = scanner.peekWord().toLowerCase();
    if (!OPTIONS.includes(option)) scanner.fail(`one of the options ${OPTIONS.join(', ')}`);
    scanner.word('an option');
    options.add(option);
    grammar.isOrdered ||= option === 'ordered';
    if (option === 'addcohort-attach')
      grammar.attachesAddedCohorts = grammar.usesDependencies = true;
  }),
  PARENTHESES: items('=', (scanner, scope) => {
    scanner.expectOneOf('(');
    const side = (): string => scope.readTag(scanner, ')').pattern.text;
    scope.grammar.parentheses.push([side(), side()]);
    scanner.expectOneOf(')');
  }),
};
