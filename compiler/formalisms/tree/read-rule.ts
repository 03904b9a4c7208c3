import { UNKNOWN_TAG } from '../../../runtime/tree/words.js';
import type { Location } from '../../core/source/source-file.js';
import { definedTwice, markAsTag, positionOutOfRange } from './diagnostics.js';
import { readElement, readGroup, readOutputChoice } from './read-output.js';
import { readClip, readCondition, readValue, type Scope } from './read-value.js';
import type { Scanner } from './scanner.js';
import type { Output, Rule, Term } from './syntax.js';

/** One alternative of `RESULTS -> "name" weight: pattern ?(condition) [settings] output`. */
export function readRule(scanner: Scanner, results: readonly string[]): Rule {
  const rule: Rule = {
    place: scanner.skipSpace().place,
    name: readName(scanner),
    weight: readWeight(scanner),
    results,
    pattern: [],
    head: undefined,
    condition: undefined,
    values: new Map(),
    textVariables: new Map(),
    nodeVariables: new Map(),
    sides: results.map(() => ({})),
    outputs: [],
  };
  do readPatternElement(scanner, rule);
  while (!isPatternOver(scanner.skipSpace()));
  const scope: Scope = { part: 'pattern', size: rule.pattern.length };
  if (scanner.accept('?')) rule.condition = readCondition(scanner, scope);
  if (scanner.skipSpace().accept('[')) {
    do readSetting(scanner.skipSpace(), scope, rule);
    while (scanner.expect(',', ']') === ',');
  }
  readOutputs(scanner, { ...scope, part: 'output' }, rule);
  return rule;
}

function readName(scanner: Scanner): string | undefined {
  if (scanner.peek() !== '"') return undefined;
  const start = scanner.offset;
  const name = scanner.name();
  if (scanner.peek() !== '@') return name;
  scanner.offset = start; // It was a quoted lemma.
  return undefined;
}

function readWeight(scanner: Scanner): number {
  if (!scanner.skipSpace().isAtDigit) return 0;
  const weight = scanner.weight();
  scanner.expect(':');
  return weight;
}

/** A bracket opens the settings, unless a list of lemmas is named in it. */
function isPatternOver(scanner: Scanner): boolean {
  return /[{(?]/.test(scanner.peek()) || (scanner.peek() === '[' && /[$\s]/.test(scanner.peek(1)));
}

function readPatternElement(scanner: Scanner, rule: Rule): void {
  const { place } = scanner.skipSpace();
  const position = rule.pattern.length + 1;
  if (scanner.accept('%')) rule.head = position;
  const first =
    readPunctuation(scanner) ?? readTerm(scanner, 'a pattern or an output in braces', '$');
  const hasLemma = scanner.accept('@');
  if (first.isList && !hasLemma) scanner.refuse("a pattern's first tag cannot be a list", place);
  const tags = [hasLemma ? { text: scanner.name('a tag'), isList: false } : first];
  while (scanner.accept('.')) {
    const tagPlace = scanner.skipSpace().place;
    if (scanner.accept('$')) {
      const value = readClip(scanner, position, tagPlace);
      setOnce(scanner, tagPlace, rule.values, value.attribute, value);
    } else {
      tags.push(readTerm(scanner, 'a tag'));
    }
  }
  if (tags.length === 1 && tags[0].text === '*') tags[0] = { text: UNKNOWN_TAG, isList: false };
  rule.pattern.push({ place, lemma: hasLemma ? first : { text: '', isList: false }, tags });
}

/** A mark needs no quotes as a lemma. The reference takes a stray one for a tag. */
function readPunctuation(scanner: Scanner): Term | undefined {
  const { place } = scanner;
  const text = scanner.peek();
  const isLemma = scanner.peek(1) === '@' && /[.,:;/|<>=)\]}]/.test(text);
  if (!isLemma && !/[.,:/<>=]/.test(text)) return undefined;
  if (!isLemma) scanner.report(markAsTag(place, text));
  scanner.accept(text);
  return { text, isList: false };
}

function readTerm(scanner: Scanner, expected: string, listMark?: string): Term {
  scanner.skipSpace();
  if (listMark !== undefined && scanner.accept(listMark)) {
    return { text: scanner.name('a list'), isList: true };
  }
  if (!scanner.accept('[')) return { text: scanner.name(expected), isList: false };
  const text = scanner.name('a list');
  scanner.expect(']');
  return { text, isList: true };
}

function setOnce<Setting>(
  scanner: Scanner,
  place: Location,
  settings: Map<string, Setting>,
  name: string,
  setting: Setting,
): void {
  if (settings.has(name)) scanner.report(definedTwice(place, `a value for "${name}"`));
  settings.set(name, setting);
}

function readSetting(scanner: Scanner, scope: Scope, rule: Rule): void {
  const { place } = scanner;
  const mark = ['$$', '$%', '$'].find((each) => scanner.accept(each));
  if (mark === undefined) return readSideSetting(scanner, scope, rule);
  const name = scanner.name();
  scanner.expect('=');
  if (mark === '$$') {
    setOnce(scanner, place, rule.nodeVariables, name, readNode(scanner, scope));
  } else {
    const settings = mark === '$' ? rule.values : rule.textVariables;
    setOnce(scanner, place, settings, name, readValue(scanner, scope));
  }
}

/** `/sl=...`, or `2/ref=...` for the second result. */
function readSideSetting(scanner: Scanner, scope: Scope, { sides }: Rule): void {
  const { place } = scanner;
  const position = scanner.isAtDigit ? scanner.number() : 1;
  scanner.expect('/');
  const side = scanner.expect('sl', 'ref') === 'sl' ? 'source' : 'reference';
  scanner.expect('=');
  const node = readNode(scanner, scope);
  if (position < 1 || position > sides.length) {
    scanner.report(positionOutOfRange(place, position, sides.length));
  } else if (sides[position - 1][side] !== undefined) {
    scanner.report(definedTwice(place, `the phrase's ${side} side`));
  } else {
    sides[position - 1][side] = node;
  }
}

function readNode(scanner: Scanner, scope: Scope): Output {
  const isChoice = scanner.skipSpace().peek() === '(';
  return isChoice ? readOutputChoice(scanner, scope, 'node') : readElement(scanner, scope);
}

function readOutputs(scanner: Scanner, scope: Scope, { results, outputs }: Rule): void {
  if (results.length > 1) scanner.expect('{');
  for (let count = 0; count < results.length;) {
    const next = scanner.skipSpace().peek();
    if (next === '}') scanner.fail(`an output for ${results[count]}`);
    if (next === '(') outputs.push(readOutputChoice(scanner, scope, 'phrase'));
    else if (next === '{') outputs.push(readGroup(scanner, scope, '{', '}'));
    else outputs.push(readElement(scanner, scope));
    if (next !== '_') count++;
  }
  if (results.length > 1) scanner.expect('}');
}
