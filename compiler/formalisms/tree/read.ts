import { UNKNOWN_TAG } from '../../../runtime/tree/words.js';
import type { BuildContext } from '../../core/context.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../core/source/source-file.js';
import { BUILT_IN_ATTRIBUTES } from './attributes.js';
import { definedTwice, emptyAttribute, numberedBlank } from './diagnostics.js';
import { undefinedAttribute } from './diagnostics.js';
import type { Side } from './model.js';
import { readOutputChoice } from './read-output.js';
import { readRule } from './read-rule.js';
import { SIDES } from './read-value.js';
import { Scanner } from './scanner.js';
import type { AttributeDefinition, Grammar, Mapping, TagOrder } from './syntax.js';

/** Reads an `.rtx` file. A statement with a syntax error is reported, and the next is read. */
export function readGrammar(source: SourceFile, context: BuildContext): Grammar {
  const scanner = new Scanner(source, (diagnostic) => {
    if (context.linting || diagnostic.code !== numberedBlank.code) context.report(diagnostic);
  });
  const grammar: Grammar = {
    source,
    attributes: new Map(),
    orders: new Map([[UNKNOWN_TAG, { kind: 'tags', items: ['_'], looksAtAllSides: false }]]),
    rewrites: [],
    rules: [],
    nodeVariables: [],
    sides: ['target', 'reference', 'source'],
  };
  let isWhole = true;
  while (scanner.skipSpace().peek() !== '') {
    try {
      readStatement(scanner, grammar);
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      for (const diagnostic of cause.diagnostics) context.report(diagnostic);
      scanner.skipStatement();
      isWhole = false;
    }
  }
  // Every use of a definition that could not be read would be one more error.
  if (!isWhole) context.stopOnErrors();
  return grammar;
}

function readStatement(scanner: Scanner, grammar: Grammar): void {
  const { place } = scanner;
  const name = scanner.name('a definition or a rule');
  if (scanner.skipSpace().accept(':')) grammar.orders.set(name, readTagOrder(scanner));
  else if (scanner.accept('>')) readRewrite(scanner, grammar, name, place);
  else if (!scanner.accept('=')) readRules(scanner, grammar, name);
  else if (name === 'SIDE_SOURCES') grammar.sides = readSides(scanner);
  else readAttribute(scanner, grammar, name, place);
}

function readTagOrder(scanner: Scanner): TagOrder {
  const looksAtAllSides = !scanner.accept(':');
  if (scanner.skipSpace().peek() === '(') {
    const body = readOutputChoice(scanner, { part: 'macro', size: 1 }, 'words');
    scanner.expect(';');
    return { kind: 'macro', body, looksAtAllSides };
  }
  if (scanner.accept('%')) {
    scanner.expect(';');
    return { kind: 'verbatim', looksAtAllSides };
  }
  const items: string[] = [];
  do {
    const isTag = scanner.skipSpace().accept('<');
    const name = scanner.name('_, an attribute or a <tag>');
    items.push(isTag ? `<${name}${scanner.expect('>')}` : name);
  } while (scanner.expect('.', ';') === '.');
  return { kind: 'tags', items, looksAtAllSides };
}

function readRewrite(scanner: Scanner, grammar: Grammar, from: string, place: Location): void {
  const to = scanner.skipSpace().name('an attribute');
  const mappings: Mapping[] = [];
  scanner.expect(':');
  do {
    const isList = scanner.skipSpace().accept('[');
    const value = scanner.skipSpace().name('a value');
    if (isList) scanner.expect(']');
    mappings.push({ from: value, isList, to: scanner.skipSpace().name('the value it becomes') });
  } while (scanner.expect(',', ';') === ',');
  grammar.rewrites.push({ place, from, to, mappings });
}

function readSides(scanner: Scanner): Side[] {
  const sides: Side[] = [];
  do sides.push(SIDES.get(scanner.expect(...SIDES.keys())) ?? 'target');
  while (!scanner.skipSpace().accept(';'));
  return sides;
}

function readDefaults(scanner: Scanner): AttributeDefinition['defaults'] {
  if (!scanner.skipSpace().accept('(')) return undefined;
  const unset = scanner.skipSpace().name('the tag for an unset value');
  const final = scanner.skipSpace().name('the tag that it becomes');
  scanner.expect(')');
  return { unset, final };
}

function readAttribute(scanner: Scanner, grammar: Grammar, name: string, place: Location): void {
  const defaults = readDefaults(scanner);
  const members: AttributeDefinition[] = [];
  while (!scanner.skipSpace().accept(';')) members.push(readMember(scanner, grammar));
  if (members.length === 0) scanner.report(emptyAttribute(place, name));
  if (grammar.attributes.has(name) || BUILT_IN_ATTRIBUTES.has(name)) {
    scanner.report(definedTwice(place, `the attribute "${name}"`));
  }
  const values = new Set(members.flatMap((member) => member.values));
  const protectedValues = new Set(members.flatMap((member) => member.protectedValues));
  grammar.attributes.set(name, {
    values: [...values],
    protectedValues: [...protectedValues],
    defaults,
  });
}

/** A value, a protected `@value`, or all the values of `[another]`. */
function readMember(scanner: Scanner, { attributes }: Grammar): AttributeDefinition {
  const { place } = scanner;
  if (scanner.accept('[')) {
    const other = scanner.skipSpace().name('an attribute');
    scanner.expect(']');
    if (!attributes.has(other)) scanner.report(undefinedAttribute(place, other));
    return attributes.get(other) ?? { values: [], protectedValues: [] };
  }
  const isProtected = scanner.accept('@');
  const values = [scanner.name('a value or ";"')];
  return { values, protectedValues: isProtected ? values : [] };
}

function readRules(scanner: Scanner, grammar: Grammar, firstResult: string): void {
  const results = [firstResult];
  while (!scanner.skipSpace().accept('->') && !scanner.accept('→')) {
    results.push(scanner.name('"->" (or "|" instead of the ";" before this)'));
  }
  do {
    const rule = readRule(scanner, results);
    grammar.rules.push(rule);
    for (const name of rule.nodeVariables.keys()) {
      if (!grammar.nodeVariables.includes(name)) grammar.nodeVariables.push(name);
    }
  } while (scanner.expect('|', ';') === '|');
}
