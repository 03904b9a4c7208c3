import type { Refusal } from './bytecode.js';
import { SUBJECT, type NodeValue, type Side, type Test, type Text } from './model.js';

/** What a compiled rule would have on its stack, as an expression. */
export type Operand =
  | { readonly type: 'text'; readonly text: Text; readonly isAboutSubject: boolean }
  | { readonly type: 'test'; readonly test: Test; readonly isAboutSubject: boolean }
  | { readonly type: 'node'; readonly node: NodeValue }
  | { readonly type: 'number'; readonly value: number }
  | { readonly type: 'expansion'; readonly node: NodeValue };

type OperandOf<Type> = Extract<Operand, { type: Type }>;

/**
 * The stack of the decompiler. Nodes under construction are not on it: they become `open` actions.
 * A copy of a text is the subject of an amendment, and may only be tested.
 */
export class Operands {
  constructor(
    private readonly refuse: Refusal,
    readonly items: Operand[] = [],
  ) {}

  push(operand: Operand): void {
    this.items.push(operand);
  }

  pushText(text: Text, isAboutSubject = false): void {
    this.push({ type: 'text', text, isAboutSubject });
  }

  pushNode(node: NodeValue): void {
    this.push({ type: 'node', node });
  }

  /** `place` counts back from the top, which is -1. */
  pushCopy(place: number): void {
    if (this.items.at(place)?.type !== 'text') this.refuse('it copies what is no text');
    this.pushText(SUBJECT, true);
  }

  popAny(): Operand {
    return this.items.pop() ?? this.refuse('an instruction lacks its operand');
  }

  pop<Type extends Operand['type']>(type: Type): OperandOf<Type> {
    const operand = this.popAny();
    if (operand.type !== type) this.refuse(`an instruction needs a ${type}, not a ${operand.type}`);
    return operand as OperandOf<Type>;
  }

  /** A node stands for the text of one of its sides. */
  popTestable(side: Side = 'target'): OperandOf<'text'> {
    if (this.items.at(-1)?.type !== 'node') return this.pop('text');
    const text: Text = { kind: 'whole', node: this.pop('node').node, side };
    return { type: 'text', text, isAboutSubject: false };
  }

  popText(side?: Side): Text {
    const { text, isAboutSubject } = this.popTestable(side);
    return isAboutSubject ? this.refuse('a copied value is used outside a test') : text;
  }

  popNumber(): number {
    return this.pop('number').value;
  }

  popName(): string {
    const text = this.popText();
    return text.kind === 'literal' ? text.text : this.refuse('a name is computed');
  }
}
