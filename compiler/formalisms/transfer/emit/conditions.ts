import type { Compare, Condition, Expression } from '../model.js';
import { ExpressionEmitter, flatten } from './expressions.js';
import type { Scope } from './scope.js';

const METHODS = {
  'begins-with': 'startsWith',
  'ends-with': 'endsWith',
  'contains-substring': 'includes',
  in: 'has',
  'begins-with-list': 'hasStartOf',
  'ends-with-list': 'hasEndOf',
} as const;

function emitOperand(expression: Expression, caseless: boolean, scope: Scope): string {
  const values = new ExpressionEmitter(scope, false);
  return caseless ? values.lowerCase(expression) : values.emit(expression);
}

function isConstant(expression: Expression): boolean {
  return flatten([expression]).every(({ kind }) => kind === 'literal');
}

function emitComparison(compare: Compare, isNegated: boolean, scope: Scope): string {
  const { comparison, caseless } = compare;
  const left = emitOperand(compare.left, caseless, scope);
  const right = emitOperand(compare.right, caseless, scope);
  if (comparison !== 'equal') {
    return `${isNegated ? '!' : ''}${left}.${METHODS[comparison]}(${right})`;
  }
  // TypeScript refuses to compare two different literals.
  const subject = isConstant(compare.left) && isConstant(compare.right) ? `String(${left})` : left;
  return `${subject} ${isNegated ? '!==' : '==='} ${right}`;
}

/** Negations are pushed inward, which spares parentheses. */
export function emitCondition(condition: Condition, scope: Scope, isNegated = false): string {
  switch (condition.kind) {
    case 'not':
      return emitCondition(condition.operand, scope, !isNegated);
    case 'compare':
      return emitComparison(condition, isNegated, scope);
    case 'compare-list': {
      const { list, caseless, comparison } = condition;
      const value = emitOperand(condition.value, caseless, scope);
      const test = `${scope.names.list(list.name, caseless)}.${METHODS[comparison]}(${value})`;
      return isNegated ? `!${test}` : test;
    }
    default: {
      const needsAll = (condition.kind === 'and') !== isNegated;
      const operands = condition.operands.map((operand) => {
        const code = emitCondition(operand, scope, isNegated);
        return isCompound(operand) ? `(${code})` : code;
      });
      return operands.length === 0 ? String(needsAll) : operands.join(needsAll ? ' && ' : ' || ');
    }
  }
}

function isCompound(condition: Condition): boolean {
  return condition.kind === 'not' ? isCompound(condition.operand) : 'operands' in condition;
}
