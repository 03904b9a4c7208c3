import { COMPARATORS, decodeInstructions, Operation } from './bytecode.js';
import type { Instruction, Refusal } from './bytecode.js';
import { literal, nodeAt, not, SUBJECT, untagged } from './model.js';
import type { Action, Amendment, Comparator, Side, Test, Text } from './model.js';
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
      const comparator = COMPARATORS.get(operation);
      this.wrappings = this.stack.items.length === 0 ? 0 : this.wrappings + 1;
      if (this.wrappings > LONGEST_EXPRESSION) this.rule.refuse('an expression is too long');
      if (operation === Operation.JumpIfFalse || operation === Operation.JumpIfTrue) {
        index = this.branch(instruction, index, end);
      } else if (comparator !== undefined) {
        this.compare(comparator);
      } else if (!this.evaluate(instruction) && !this.build(operation)) {
        this.rule.refuse(`it has the operation ${JSON.stringify(operation)}, which no .rtx yields`);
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

  private act(action: Action): true {
    this.openNodes();
    this.actions.push(action);
    return true;
  }

  /** The operations that only compute. */
  private evaluate({ operation, operand, text }: Instruction): boolean {
    const { stack } = this;
    if (operation === Operation.Text) stack.pushText(literal(text));
    else if (operation === Operation.Number) stack.push({ type: 'number', value: operand });
    else if (operation === Operation.Drop) stack.popAny();
    else if (operation === Operation.Duplicate) this.copy(-1);
    else if (operation === Operation.Over) this.copy(-2);
    else if (operation === Operation.And) this.connect('and');
    else if (operation === Operation.Or) this.connect('or');
    else if (operation === Operation.Not) this.negate();
    else if (operation === Operation.Untag) this.untag();
    else if (operation === Operation.Recase) this.recase();
    else if (operation === Operation.CaseOf)
      stack.pushText({ kind: 'caseOf', value: stack.popText() });
    else if (operation === Operation.InputCount) stack.pushText({ kind: 'inputCount' });
    else if (operation === Operation.Variable)
      stack.pushText({ kind: 'variable', name: stack.popName() });
    else if (operation === Operation.ClipSource) this.clip('source');
    else if (operation === Operation.ClipTarget) this.clip('target');
    else if (operation === Operation.ClipReference) this.clip('reference');
    else return this.findNode(operation);
    return true;
  }

  private findNode(operation: string): boolean {
    const { stack } = this;
    const number = (): number => stack.pop('number').value;
    if (operation === Operation.Input) stack.pushNode(nodeAt(number()));
    else if (operation === Operation.Stored) stack.pushNode({ kind: 'stored', index: number() });
    else if (operation === Operation.Fresh) stack.pushNode({ kind: 'fresh' });
    else if (operation === Operation.Joiner) stack.pushNode({ kind: 'joiner' });
    else if (operation === Operation.ExpansionOf)
      stack.push({ type: 'expansion', node: nodeAt(number()) });
    else if (operation === Operation.Space) {
      // Blanks are written in their source order, whichever one a rule names.
      number();
      stack.pushNode({ kind: 'space' });
    } else return false;
    return true;
  }

  /** The operations that become actions. */
  private build(operation: string): boolean {
    const { stack } = this;
    switch (operation) {
      case Operation.WriteTarget:
        return this.write('target');
      case Operation.WriteSource:
        return this.write('source');
      case Operation.WriteReference:
        return this.write('reference');
      case Operation.AdoptChildren:
        return this.act({ kind: 'adoptChildren', node: stack.pop('node').node });
      case Operation.AdoptInputs:
        return this.act({ kind: 'adoptInputs' });
      case Operation.ExpandBy:
        return this.act(this.expansion());
      case Operation.Store:
        return this.act({ kind: 'store', index: stack.pop('number').value });
      case Operation.Assign:
        return this.act({ kind: 'assign', name: stack.popName(), text: stack.popText() });
      case Operation.Nest:
        return this.act({ kind: 'nest' });
      case Operation.Emit:
        return this.act({ kind: 'emit' });
      case Operation.Reject:
        return this.act({ kind: 'reject' });
      default:
        return false;
    }
  }

  private write(side: Side): true {
    return this.act({ kind: 'write', side, text: this.stack.popText(side) });
  }

  private expansion(): Action {
    if (this.stack.pop('number').value !== 0) this.rule.refuse('it changes the rule of an input');
    const source = this.stack.popAny();
    if (source.type === 'expansion') return { kind: 'expandLike', node: source.node };
    if (source.type === 'number' && source.value < this.rule.expansionCount) {
      return { kind: 'expandBy', index: source.value };
    }
    return this.rule.refuse('it names an output rule that does not exist');
  }

  private copy(place: number): void {
    if (this.stack.items.at(place)?.type !== 'text') this.rule.refuse('it copies what is no text');
    this.stack.pushText(SUBJECT, true);
  }

  private clip(side: Side): void {
    const attribute = this.stack.popName();
    this.stack.pushText({ kind: 'clip', node: this.stack.pop('node').node, side, attribute });
  }

  private untag(): void {
    const { text, isAboutSubject } = this.stack.popTestable();
    this.stack.pushText(untagged(text), isAboutSubject);
  }

  private recase(): void {
    const model = this.stack.popText();
    this.stack.pushText({ kind: 'recased', value: this.stack.popText(), model });
  }

  private compare(comparator: Comparator): void {
    const right = this.stack.popText();
    const { text: left, isAboutSubject } = this.stack.popTestable();
    const test: Test = { kind: 'compare', ...comparator, left, right };
    this.stack.push({ type: 'test', test, isAboutSubject });
  }

  private connect(kind: 'and' | 'or'): void {
    const right = this.stack.pop('test');
    const left = this.stack.pop('test');
    const isAboutSubject = left.isAboutSubject || right.isAboutSubject;
    const test: Test = { kind, left: left.test, right: right.test };
    this.stack.push({ type: 'test', test, isAboutSubject });
  }

  private negate(): void {
    const operand = this.stack.pop('test');
    this.stack.push({ ...operand, test: not(operand.test) });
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
