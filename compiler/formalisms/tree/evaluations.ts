import { COMPARATORS, Operation, type Instruction } from './bytecode.js';
import { literal, nodeAt, not, untagged } from './model.js';
import type { Comparator, Side, Test } from './model.js';
import type { Operands } from './operands.js';

/** What an instruction that only computes does to the decompiler's stack. */
type Evaluation = (stack: Operands, instruction: Instruction) => void;

const EVALUATIONS: Readonly<Partial<Record<string, Evaluation>>> = {
  [Operation.Text]: (stack, { text }) => stack.pushText(literal(text)),
  [Operation.Number]: (stack, { operand }) => stack.push({ type: 'number', value: operand }),
  [Operation.Drop]: (stack) => stack.popAny(),
  [Operation.Duplicate]: (stack) => stack.pushCopy(-1),
  [Operation.Over]: (stack) => stack.pushCopy(-2),

  [Operation.And]: (stack) => connect(stack, 'and'),
  [Operation.Or]: (stack) => connect(stack, 'or'),
  [Operation.Not]: negate,

  [Operation.ClipSource]: (stack) => clip(stack, 'source'),
  [Operation.ClipTarget]: (stack) => clip(stack, 'target'),
  [Operation.ClipReference]: (stack) => clip(stack, 'reference'),
  [Operation.Variable]: (stack) => stack.pushText({ kind: 'variable', name: stack.popName() }),
  [Operation.InputCount]: (stack) => stack.pushText({ kind: 'inputCount' }),
  [Operation.CaseOf]: (stack) => stack.pushText({ kind: 'caseOf', value: stack.popText() }),
  [Operation.Recase]: recase,
  [Operation.Untag]: untag,
  [Operation.Concatenate]: concatenate,

  [Operation.Input]: (stack) => stack.pushNode(nodeAt(stack.popNumber())),
  [Operation.Stored]: (stack) => stack.pushNode({ kind: 'stored', index: stack.popNumber() }),
  [Operation.Fresh]: (stack) => stack.pushNode({ kind: 'fresh' }),
  [Operation.Joiner]: (stack) => stack.pushNode({ kind: 'joiner' }),
  [Operation.Space]: space,
  [Operation.ExpansionOf]: (stack) =>
    stack.push({ type: 'expansion', node: nodeAt(stack.popNumber()) }),
};

export function evaluationOf(operation: string): Evaluation | undefined {
  const comparator = COMPARATORS.get(operation);
  return comparator === undefined ? EVALUATIONS[operation] : (stack) => compare(stack, comparator);
}

function clip(stack: Operands, side: Side): void {
  const attribute = stack.popName();
  stack.pushText({ kind: 'clip', node: stack.pop('node').node, side, attribute });
}

function untag(stack: Operands): void {
  const { text, isAboutSubject } = stack.popTestable();
  stack.pushText(untagged(text), isAboutSubject);
}

function concatenate(stack: Operands): void {
  const [right, left] = [stack.popText(), stack.popText()];
  stack.pushText({
    kind: 'joined',
    parts: [...(left.kind === 'joined' ? left.parts : [left]), right],
  });
}

function recase(stack: Operands): void {
  const model = stack.popText();
  stack.pushText({ kind: 'recased', value: stack.popText(), model });
}

/** Blanks are written in their source order, whichever one a rule names. */
function space(stack: Operands): void {
  stack.popNumber();
  stack.pushNode({ kind: 'space' });
}

function compare(stack: Operands, comparator: Comparator): void {
  const right = stack.popText();
  const { text: left, isAboutSubject } = stack.popTestable();
  const test: Test = { kind: 'compare', ...comparator, left, right };
  stack.push({ type: 'test', test, isAboutSubject });
}

function connect(stack: Operands, kind: 'and' | 'or'): void {
  const right = stack.pop('test');
  const left = stack.pop('test');
  const isAboutSubject = left.isAboutSubject || right.isAboutSubject;
  stack.push({ type: 'test', test: { kind, left: left.test, right: right.test }, isAboutSubject });
}

function negate(stack: Operands): void {
  const operand = stack.pop('test');
  stack.push({ ...operand, test: not(operand.test) });
}
