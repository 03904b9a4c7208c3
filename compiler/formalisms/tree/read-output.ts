import type { Location } from '../../core/source/source-file.js';
import { macroWithoutElse, numberedBlank, positionOutOfRange } from './diagnostics.js';
import { readChoice, readValue, type Scope } from './read-value.js';
import type { Scanner } from './scanner.js';
import { clip, constant } from './syntax.js';
import type { Element, ElementBase, Group, Output, Value } from './syntax.js';

/** What an output may be: a whole phrase, some of a phrase's words, or a variable's one node. */
export type Level = 'phrase' | 'words' | 'node';

const NOTHING: Group = { kind: 'group', children: [] };

export function readOutputChoice(scanner: Scanner, scope: Scope, level: Level): Output {
  const choice = readChoice(scanner, scope, () => readArm(scanner, scope, level), NOTHING);
  if (choice.otherwise === NOTHING && scope.part === 'macro') {
    scanner.report(macroWithoutElse(choice.place));
  }
  return choice;
}

function readArm(scanner: Scanner, scope: Scope, level: Level): Output {
  const next = scanner.skipSpace().peek();
  if (next === '(') return readOutputChoice(scanner, scope, level);
  if (level === 'phrase') return readGroup(scanner, scope, '{', '}');
  if (next === '{') scanner.refuse('a phrase cannot stand here; group words with [ ]');
  if (next !== '[') return readElement(scanner, scope);
  if (level === 'node') scanner.refuse('a variable holds one node, not a group');
  return readGroup(scanner, scope, '[', ']');
}

export function readGroup(scanner: Scanner, scope: Scope, opening: string, closing: string): Group {
  const children: Output[] = [];
  scanner.expect(opening);
  while (!scanner.skipSpace().accept(closing)) {
    if (scanner.peek() === '(') children.push(readOutputChoice(scanner, scope, 'words'));
    else children.push(readElement(scanner, scope, readLink(scanner, children)));
  }
  return { kind: 'group', children };
}

function readLink(scanner: Scanner, earlier: Output[]): ElementBase['link'] {
  const { place } = scanner;
  const link = scanner.accept('+') ? 'join' : scanner.accept('<') ? 'nest' : undefined;
  if (link === undefined) return undefined;
  const before = earlier.pop();
  const isConditional = before?.kind === 'choice' && before.arms.length > 0;
  if (before === undefined || before.kind === 'blank' || isConditional) {
    scanner.refuse('+ and < need a word before them, not a blank or an "if"', place);
  }
  earlier.push(link === 'nest' && 'link' in before ? { ...before, isHost: true } : before);
  return link;
}

export function readElement(scanner: Scanner, scope: Scope, link?: ElementBase['link']): Element {
  const { place } = scanner.skipSpace();
  if (scanner.peek() === '+') scanner.refuse('+ needs a word before it in the same group');
  const mayBeNested = scanner.accept('>');
  const inherits = scanner.skipSpace().accept('%');
  const values = new Map<string, Value>();
  const element = readCore(scanner, scope, { place, link, isHost: false, values }, values);
  if (scanner.accept('[')) readAssignments(scanner, scope, values);
  if (element.kind !== 'ordered') {
    if (inherits) scanner.refuse('% works only on a position or on lemma(order)', place);
    return element;
  }
  if (element.position > scope.size && !mayBeNested && scope.part !== 'macro') {
    scanner.report(positionOutOfRange(place, element.position, scope.size));
  }
  return { ...element, inherits };
}

function readCore(
  scanner: Scanner,
  scope: Scope,
  base: ElementBase,
  values: Map<string, Value>,
): Element {
  const ordered = {
    ...base,
    kind: 'ordered',
    position: 0,
    lemma: undefined,
    inherits: false,
  } as const;
  if (scanner.accept('_')) {
    if (scanner.isAtDigit) readBlankNumber(scanner, scope, base.place);
    return { ...base, kind: 'blank' };
  }
  if (scanner.accept('$$')) return { ...base, kind: 'stored', name: scanner.skipSpace().name() };
  if (scanner.accept('*')) return { ...ordered, order: readOrderName(scanner) };
  if (scanner.isAtDigit) {
    const position = scanner.number();
    if (position === 0) scanner.refuse('positions count from 1', base.place);
    const hasOrder = scanner.peek() === '(' || scope.part === 'macro';
    return { ...ordered, position, order: hasOrder ? readOrderName(scanner) : undefined };
  }
  const lemma = scanner.name('a position, a blank or a word to write');
  if (scanner.skipSpace().accept('@')) {
    return { ...base, kind: 'literal', lemma, tags: readLiteralTags(scanner, scope, values) };
  }
  if (scanner.peek() !== '(') scanner.fail('"@" or "(" after a lemma');
  const order = readOrderName(scanner);
  for (const [name, text] of partsOfNewWord(lemma, order)) {
    values.set(name, constant(base.place, text, name));
  }
  return { ...ordered, lemma, order };
}

/** What a macro can ask of `lemma(order)`. */
function partsOfNewWord(lemma: string, order: string): [string, string][] {
  const queue = lemma.indexOf('#');
  const parts: [string, string][] = [
    ['pos_tag', order],
    ['lem', lemma],
    ['lemh', queue < 0 ? lemma : lemma.slice(0, queue)],
  ];
  return queue < 0 ? parts : [...parts, ['lemq', lemma.slice(queue + '# '.length)]];
}

function readOrderName(scanner: Scanner): string {
  if (!scanner.accept('(')) scanner.fail('a tag order in parentheses');
  const order = scanner.skipSpace().name('a tag order');
  scanner.expect(')');
  return order;
}

function readBlankNumber(scanner: Scanner, scope: Scope, place: Location): void {
  const number = scanner.number();
  if (scope.part !== 'macro' && (number < 1 || number >= scope.size)) {
    scanner.report(positionOutOfRange(place, number, scope.size - 1));
  } else {
    scanner.report(numberedBlank(place));
  }
}

function readLiteralTags(scanner: Scanner, scope: Scope, values: Map<string, Value>): Value[] {
  const tags: Value[] = [];
  do {
    const { place } = scanner.skipSpace();
    if (scanner.accept('$')) {
      tags.push(clip(place, 'parent', scanner.name('an attribute')));
    } else if (scanner.accept('[')) {
      tags.push(readValue(scanner, scope));
      scanner.expect(']');
    } else if (scanner.accept('{')) {
      values.set('lemcase', readValue(scanner, scope));
      scanner.expect('}');
    } else {
      tags.push(constant(place, scanner.name('a tag')));
    }
  } while (scanner.accept('.'));
  return tags;
}

function readAssignments(scanner: Scanner, scope: Scope, values: Map<string, Value>): void {
  do {
    const name = scanner.skipSpace().name('an attribute');
    scanner.expect('=');
    const value = readValue(scanner, scope);
    if (value.kind === 'clip') values.set(name, { ...value, rewrites: [...value.rewrites, name] });
    else if (value.kind === 'constant' && value.text === '_')
      values.set(name, { ...value, text: '' });
    else values.set(name, value);
  } while (scanner.expect(',', ']') === ',');
}
