import { decodeInstructions, Operation } from './bytecode.js';
import type { Instruction, Refusal } from './bytecode.js';
import { evaluationOf } from './evaluations.js';
import { nodeAt, not, SUBJECT, unlessEmpty } from './model.js';
import type { Action, Amendment, Side, Test, Text } from './model.js';
import { Operands } from './operands.js';

const DEEPEST_NESTING = 500;
const LONGEST_EXPRESSION = 4000;

export interface CompiledRule {
  readonly code: string;
  readonly expansionCount: number;
  readonly refuse: Refusal;
}

/** Recovers the actions of a compiled rule, by running it on expressions instead of values. */
export function decompile(rule: CompiledRule): Action[] {
  const instructions = decodeInstructions(rule.code, rule.refuse);
  const block = new Block(rule, instructions, 0).run(0, instructions.length);
  block.openNodes();
  return block.actions;
}

/** A run of instructions that is entered at its start and left at its end. */
class Block {
  readonly actions: Action[] = [];
  private readonly stack: Operands;
  /** Each instruction can wrap an expression once more, and the emitter recurses. */
  private wrappings = 0;

  constructor(
    private readonly rule: CompiledRule,
    private readonly instructions: readonly Instruction[],
    private readonly depth: number,
  ) {
    if (depth > DEEPEST_NESTING) rule.refuse(`it nests deeper than ${DEEPEST_NESTING}`);
    this.stack = new Operands(rule.refuse);
  }

  run(start: number, end: number): this {
    for (let index = start; index < end;) {
      const instruction = this.instructions[index++];
      const { operation } = instruction;
      const evaluate = evaluationOf(operation);
      this.wrappings = this.stack.items.length === 0 ? 0 : this.wrappings + 1;
      if (this.wrappings > LONGEST_EXPRESSION) this.rule.refuse('an expression is too long');
      if (operation === Operation.JumpIfFalse || operation === Operation.JumpIfTrue) {
        index = this.branch(instruction, index, end);
      } else if (evaluate !== undefined) {
        evaluate(this.stack, instruction);
      } else {
        this.act(this.actionOf(operation));
      }
    }
    return this;
  }

  /** The nodes left on the stack are the ones that the next action works on. */
  openNodes(): void {
    for (const operand of this.stack.items.splice(0)) {
      if (operand.type !== 'node') this.rule.refuse(`it leaves a ${operand.type} unused`);
      else this.actions.push({ kind: 'open', node: operand.node });
    }
  }

  private act(action: Action): void {
    this.openNodes();
    this.actions.push(action);
  }

  private actionOf(operation: string): Action {
    const { stack } = this;
    switch (operation) {
      case Operation.WriteTarget:
        return this.write('target');
      case Operation.WriteSource:
        return this.write('source');
      case Operation.WriteReference:
        return this.write('reference');
      case Operation.AdoptChildren:
        return { kind: 'adoptChildren', node: stack.pop('node').node };
      case Operation.AdoptInputs:
        return { kind: 'adoptInputs' };
      case Operation.ExpandBy:
        return this.expansion();
      case Operation.Store:
        return { kind: 'store', index: stack.popNumber() };
      case Operation.Assign:
        return { kind: 'assign', name: stack.popName(), text: stack.popText() };
      case Operation.Replace: {
        const node = nodeAt(stack.popNumber());
        return { kind: 'replace', node, attribute: stack.popName(), text: stack.popText() };
      }
      case Operation.Nest:
        return { kind: 'nest' };
      case Operation.Emit:
        return { kind: 'emit' };
      case Operation.Reject:
        return { kind: 'reject' };
      default:
        return this.rule.refuse(
          `it has the operation ${JSON.stringify(operation)}, which no rule yields`,
        );
    }
  }

  private write(side: Side): Action {
    return { kind: 'write', side, text: this.stack.popText(side) };
  }

  private expansion(): Action {
    if (this.stack.popNumber() !== 0) this.rule.refuse('it changes the rule of an input');
    const source = this.stack.popAny();
    if (source.type === 'expansion') return { kind: 'expandLike', node: source.node };
    if (source.type === 'number' && source.value < this.rule.expansionCount) {
      return { kind: 'expandBy', index: source.value };
    }
    return this.rule.refuse('it names an output rule that does not exist');
  }

  /** Decompiles the conditional whose first arm begins at `start`, and returns where it ends. */
  private branch(
    { operation, operand: skipTo }: Instruction,
    start: number,
    limit: number,
  ): number {
    const condition = this.stack.pop('test');
    const test = operation === Operation.JumpIfFalse ? condition.test : not(condition.test);
    const last = this.instructions[skipTo - 1];
    const hasElse = skipTo > start && last.operation === Operation.Jump;
    const end = hasElse ? last.operand : skipTo;
    if (end > limit) this.rule.refuse('a jump leaves its block');
    if (condition.isAboutSubject && this.instructions[end - 1]?.operation === Operation.Replace) {
      const block = new Block(this.rule, this.instructions, this.depth + 1);
      block.stack.pushText(this.stack.popText());
      for (const action of block.run(skipTo, end).actions) {
        this.act(action.kind === 'replace' ? unlessEmpty(action) : action);
      }
      return end;
    }
    const arm = (from: number, to: number): Block => {
      const block = new Block(this.rule, this.instructions, this.depth + 1);
      if (condition.isAboutSubject) block.stack.pushText(SUBJECT);
      return block.run(from, to);
    };
    const yes = arm(start, hasElse ? skipTo - 1 : skipTo);
    const no = arm(skipTo, end);
    if (condition.isAboutSubject) this.amend(test, yes.soleText(), no.soleText());
    else this.choose(test, yes, no);
    return end;
  }

  private choose(test: Test, yes: Block, no: Block): void {
    if ([yes, no].some((arm) => arm.stack.items.at(-1)?.type === 'text')) {
      this.stack.pushText({ kind: 'choice', test, yes: yes.soleText(), no: no.soleText() });
      return;
    }
    yes.openNodes();
    no.openNodes();
    this.act({ kind: 'if', test, yes: yes.actions, no: no.actions });
  }

  private amend(when: Test, text: Text, otherwise: Text): void {
    if (text === SUBJECT && otherwise === SUBJECT) return;
    const amendments = [{ when, text }, ...this.amendmentsIn(otherwise)];
    this.stack.pushText({ kind: 'amended', value: this.stack.popText(), amendments });
  }

  private amendmentsIn(text: Text): readonly Amendment[] {
    if (text === SUBJECT) return [];
    if (text.kind === 'amended' && text.value === SUBJECT) return text.amendments;
    return this.rule.refuse('a value is replaced whatever its test says');
  }

  private soleText(): Text {
    const text = this.stack.popText();
    if (this.actions.length + this.stack.items.length === 0) return text;
    return this.rule.refuse('the arms of a conditional do not fit together');
  }
}
