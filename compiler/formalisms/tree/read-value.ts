import type { Location } from '../../core/source/source-file.js';
import { positionOutOfRange, treeLimit, undefinedName } from './diagnostics.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { Side } from './model.js';
import { keywordOf, operatorOf, type Operator } from './operators.js';
import type { Scanner } from './scanner.js';
import { clip, constant } from './syntax.js';
import type { Choice, ClipValue, Condition, Owner, Value } from './syntax.js';

export const SIDES: ReadonlyMap<string, Side> = new Map([
  ['sl', 'source'],
  ['tl', 'target'],
  ['ref', 'reference'],
]);

const MOST_ARMS = 400;
const MOST_TERMS = 2000;

/** Where a value or an output stands, which decides what it may refer to. */
export interface Scope {
  readonly part: 'pattern' | 'output' | 'macro';
  /** The length of the rule's pattern. */
  readonly size: number;
}

export function readValue(scanner: Scanner, scope: Scope, inCondition = false): Value {
  const { place } = scanner.skipSpace();
  if (scanner.peek() === '(') {
    return readChoice(scanner, scope, () => readValue(scanner, scope), constant(place, ''));
  }
  if (scanner.accept('$%')) return { kind: 'variable', place, name: scanner.name() };
  const owner = readOwner(scanner, scope, inCondition);
  if (owner !== undefined && owner !== 0) return readClip(scanner, owner, place);
  // In a condition, an operator such as `=` is read as a constant.
  return constant(
    place,
    inCondition ? scanner.skipSpace().token('a value').text : scanner.name('a value'),
  );
}

function readOwner(scanner: Scanner, scope: Scope, inCondition: boolean): Owner | undefined {
  const { place } = scanner;
  if (scanner.accept('$$')) {
    const variable = scanner.name();
    scanner.expect('.');
    return { variable };
  }
  if (scanner.accept('$')) {
    if (scope.part === 'output') return 'parent';
    scanner.refuse("a phrase's own attributes can be read only in a rule's output", place);
  }
  const mayBeNested = scanner.accept('>');
  if (!mayBeNested && !scanner.isAtDigit) return undefined;
  const position = scanner.number();
  scanner.expect('.');
  if (inCondition) scanner.skipSpace();
  const isUnbounded = scope.part !== 'macro' && (mayBeNested || inCondition);
  if (position > scope.size && !isUnbounded) {
    scanner.report(positionOutOfRange(place, position, scope.size));
  }
  return position;
}

/** `gender`, `gender/sl` or `gender/sl>noun_class`, after its owner. */
export function readClip(scanner: Scanner, owner: Owner, place: Location): ClipValue {
  const attribute = scanner.name('an attribute');
  const side = scanner.accept('/') ? readSide(scanner) : owner === 'parent' ? 'target' : undefined;
  if (!scanner.accept('>')) return clip(place, owner, attribute, side);
  if (owner === 'parent') scanner.refuse("a phrase's own attribute cannot be rewritten");
  return { ...clip(place, owner, attribute, side), rewrites: [scanner.name('an attribute')] };
}

function readSide(scanner: Scanner): Side | undefined {
  const { place } = scanner;
  const name = scanner.name('sl, tl or ref');
  if (!SIDES.has(name)) scanner.report(undefinedName(place, `the side "${name}"`, 'it is ignored'));
  return SIDES.get(name);
}

/** `(if (...) a else-if (...) b else c)` or `(always a)`. */
export function readChoice<Result>(
  scanner: Scanner,
  scope: Scope,
  readResult: () => Result,
  nothing: Result,
): Choice<Result> {
  const { place } = scanner;
  const arms: { condition: Condition; result: Result }[] = [];
  scanner.expect('(');
  return scanner.nested(() => {
    while (arms.length === 0 || !scanner.skipSpace().accept(')')) {
      if (!readsConditionalArm(scanner, arms.length === 0)) {
        const otherwise = readResult();
        scanner.expect(')');
        return { kind: 'choice', place, arms, otherwise };
      }
      arms.push({ condition: readCondition(scanner, scope), result: readResult() });
      if (arms.length > MOST_ARMS) throw new CompileError(treeLimit(place, 'this "if"', MOST_ARMS));
    }
    return { kind: 'choice', place, arms, otherwise: nothing };
  });
}

function readsConditionalArm(scanner: Scanner, isFirst: boolean): boolean {
  const start = scanner.skipSpace().offset;
  const expected = isFirst ? '"if" or "always"' : '"else-if", "else" or ")"';
  const keyword = keywordOf(scanner.name(expected));
  if ((isFirst ? ['if'] : ['if', 'elif', 'elseif']).includes(keyword)) return true;
  if ((isFirst ? ['always'] : ['else', 'otherwise']).includes(keyword)) return false;
  scanner.offset = start;
  return scanner.fail(expected);
}

/** An item between a condition's parentheses, with the `not` before it. */
interface Term {
  readonly place: Location;
  readonly item: Value | Condition;
  readonly isNegated: boolean;
}

function isValue(item: Value | Condition): item is Value {
  return 'place' in item;
}

function operatorIn({ item }: Pick<Term, 'item'>): Operator | undefined {
  return item.kind === 'constant' ? operatorOf(item.text) : undefined;
}

function negated(condition: Condition, isNegated: boolean): Condition {
  return isNegated ? { kind: 'not', condition } : condition;
}

/** Comparisons bind first; `and` and `or` then apply from left to right, with no precedence. */
export function readCondition(scanner: Scanner, scope: Scope): Condition {
  scanner.expect('(');
  const terms = scanner.nested(() => readTerms(scanner, scope));
  let condition = takeOperand(scanner, terms);
  for (let term = terms.shift(); term !== undefined; term = terms.shift()) {
    const kind = operatorIn(term);
    if (kind !== 'and' && kind !== 'or') {
      return scanner.refuse('"and" or "or" must stand between two conditions', term.place);
    }
    const right = takeOperand(scanner, terms);
    condition = negated({ kind, left: condition, right }, term.isNegated);
  }
  scanner.expect(')');
  return condition;
}

function readTerms(scanner: Scanner, scope: Scope): Term[] {
  const terms: Term[] = [];
  let isNegated = false;
  while (scanner.skipSpace().peek() !== ')') {
    const { place } = scanner;
    if (scanner.peek() === '' || scanner.peek() === ';') scanner.fail('")"');
    const item =
      scanner.peek() === '(' ? readCondition(scanner, scope) : readValue(scanner, scope, true);
    const negates = operatorIn({ item }) === 'not' && scanner.skipSpace().peek() !== ')';
    if (!negates) terms.push({ place, item, isNegated });
    isNegated = negates && !isNegated;
    if (terms.length > MOST_TERMS) {
      throw new CompileError(treeLimit(place, 'the length of this condition', MOST_TERMS));
    }
  }
  return terms;
}

function takeOperand(scanner: Scanner, terms: Term[]): Condition {
  const first = terms.shift() ?? scanner.fail('a condition');
  if (!isValue(first.item)) return negated(first.item, first.isNegated);
  const [middle, last] = [terms.shift(), terms.shift()];
  const comparator = middle && operatorIn(middle);
  if (middle === undefined || typeof comparator !== 'object' || !last || !isValue(last.item)) {
    return scanner.refuse('a value must be compared with another, as in "1.lem = x"', first.place);
  }
  if (first.isNegated || last.isNegated) {
    scanner.refuse('a value cannot be negated; write "not (a = b)" or "a not = b"', first.place);
  }
  const comparison = {
    kind: 'compare',
    ...comparator,
    left: first.item,
    right: last.item,
  } as const;
  return negated(comparison, middle.isNegated);
}
