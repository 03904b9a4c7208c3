import { Operator } from '../model.js';
import { forbiddenByOption, operatorAsTag, overLimit } from '../diagnostics.js';
import { DEEPEST_NESTING, type TagSet, type Term } from '../model.js';
import { StatementError, type Scanner } from './scanner.js';
import type { Scope } from './scope.js';
import type { Entry, EntryOperator } from './set-pool.js';

const OPERATORS: ReadonlyMap<string, Operator | EntryOperator> = new Map<
  string,
  Operator | EntryOperator
>([
  ['OR', Operator.Or],
  ['|', Operator.Or],
  ['+', Operator.And],
  ['-', Operator.Except],
  ['^', Operator.FailFast],
  ['\\', '\\'],
  ['∩', '∩'],
  ['∆', '∆'],
]);

/** The tags between parentheses, of which the opening one has been read. */
function readComposite(scanner: Scanner, scope: Scope): Entry {
  const tags = [scope.readTag(scanner, ')')];
  while (!scanner.accept(')')) {
    if (scanner.next === ';') scanner.fail('")"');
    tags.push(scope.readTag(scanner, ')'));
  }
  return tags;
}

/** The entries of a LIST, up to its semicolon. */
export function readEntries(scanner: Scanner, scope: Scope): Entry[] {
  const entries: Entry[] = [];
  do {
    if (scanner.next === ')') scanner.fail('a tag or ";"');
    if (scope.context.linting && scanner.peekWord() === 'OR') {
      scope.context.report(operatorAsTag(scanner.place, 'OR'));
    }
    entries.push(
      scanner.accept('(') ? readComposite(scanner, scope) : [scope.readTag(scanner, '')],
    );
  } while (scanner.next !== ';' && scanner.next !== '');
  return entries;
}

function readOperand(scanner: Scanner, scope: Scope, mayBeInline: boolean): TagSet {
  const { place } = scanner;
  if (!scanner.accept('(')) {
    if (OPERATORS.has(scanner.peekWord().toUpperCase())) scanner.fail('a set');
    return scope.lookUp(scanner.setName(), place);
  }
  if (!mayBeInline && scanner.next !== '*' && scope.options.has('no-inline-sets')) {
    scope.context.report(forbiddenByOption(place, 'a set in parentheses', 'no-inline-sets'));
  }
  return scope.pool.listAsWritten([readComposite(scanner, scope)]);
}

function acceptOperator(scanner: Scanner): Operator | EntryOperator | undefined {
  const word = scanner.peekWord();
  const sign = /^\\\s/.test(word) ? '\\' : word.toUpperCase();
  const operator = OPERATORS.get(sign);
  if (operator !== undefined) scanner.offset += sign.length;
  return operator;
}

/** Sets joined by operators. `mayBeInline` exempts it from the option `no-inline-sets`. */
export function readSet(
  scanner: Scanner,
  scope: Scope,
  mayBeInline = false,
  onLoneSet?: () => void,
): TagSet {
  const { place } = scanner;
  const terms: Term[] = [{ operator: Operator.Or, set: readOperand(scanner, scope, mayBeInline) }];
  for (let operator; (operator = acceptOperator(scanner)) !== undefined;) {
    // CG-3 lets an expression end in an operator.
    if (scanner.next === ';' || scanner.next === ')') break;
    const set = readOperand(scanner, scope, mayBeInline);
    if (typeof operator === 'string') {
      const [left] = terms.splice(-1);
      terms.push({ operator: left.operator, set: scope.pool.combined(left.set, operator, set) });
    } else {
      terms.push({ operator, set });
    }
  }
  if (terms.length === 1) onLoneSet?.();
  const set = scope.pool.formula(terms);
  if (scope.pool.depthOf(set) <= DEEPEST_NESTING) return set;
  throw new StatementError(overLimit(place, 'the nesting of this set', DEEPEST_NESTING));
}
