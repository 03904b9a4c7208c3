import type { Comparator, Relation } from './model.js';

/** An instruction of a compiled rule. The reference spells each operation as one character. */
export interface Instruction {
  readonly operation: string;
  /** A number, or for a jump the index of the instruction that it leads to. */
  readonly operand: number;
  readonly text: string;
}

export enum Operation {
  Drop = 'd',
  Duplicate = '*',
  Over = 'o',
  Text = 's',
  Number = 'i',
  Jump = 'j',
  JumpIfTrue = 'J',
  JumpIfFalse = '?',
  And = '&',
  Or = '|',
  Not = '!',
  CaseOf = 'a',
  Recase = 'A',
  Untag = 'D',
  Concatenate = '-',
  Replace = '>',
  InputCount = '#',
  Variable = 'v',
  Assign = '$',
  Stored = '5',
  Store = '6',
  Input = '7',
  ClipSource = 'S',
  ClipTarget = 'T',
  ClipReference = 'R',
  Fresh = 'C',
  Space = 'b',
  Joiner = '+',
  Nest = '1',
  WriteTarget = '2',
  WriteSource = '8',
  WriteReference = '9',
  AdoptChildren = '3',
  AdoptInputs = '4',
  ExpansionOf = '^',
  ExpandBy = '%',
  Emit = '<',
  Reject = 'X',
}

/** Each relation's operation, and that of its caseless form. */
const RELATION_OPERATIONS: readonly (readonly [Relation, string, string])[] = [
  ['equals', '=', 'q'],
  ['startsWith', '(', 'p'],
  ['endsWith', ')', 'u'],
  ['includes', 'c', 'r'],
  ['in', 'n', 'N'],
  ['startsWithAny', '[', '{'],
  ['endsWithAny', ']', '}'],
];

export const COMPARATORS: ReadonlyMap<string, Comparator> = new Map(
  RELATION_OPERATIONS.flatMap(([relation, exact, caseless]): [string, Comparator][] => [
    [exact, { relation, caseless: false }],
    [caseless, { relation, caseless: true }],
  ]),
);

const JUMPS: readonly string[] = [Operation.Jump, Operation.JumpIfTrue, Operation.JumpIfFalse];

export type Refusal = (reason: string) => never;

export function decodeInstructions(code: string, refuse: Refusal): Instruction[] {
  const instructions: Instruction[] = [];
  const indexAt = new Map<number, number>();
  let offset = 0;
  while (offset < code.length) {
    indexAt.set(offset, instructions.length);
    const operation = code[offset++];
    const isJump = JUMPS.includes(operation);
    const hasOperand = isJump || operation === Operation.Text || operation === Operation.Number;
    const operand = hasOperand ? code.charCodeAt(offset++) : 0;
    const text = operation === Operation.Text ? code.slice(offset, (offset += operand)) : '';
    // A jump to the next instruction does nothing, and would hide where its block ends.
    if (operation === Operation.Jump && operand === 0) continue;
    instructions.push({ operation, operand: isJump ? offset + operand : operand, text });
  }
  if (offset !== code.length) refuse('its last instruction is cut short');
  indexAt.set(offset, instructions.length);
  return instructions.map((instruction) => {
    if (!JUMPS.includes(instruction.operation)) return instruction;
    const operand = indexAt.get(instruction.operand) ?? refuse('a jump leads to no instruction');
    return { ...instruction, operand };
  });
}
