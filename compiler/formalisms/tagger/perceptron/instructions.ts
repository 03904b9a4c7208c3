import type { Decompiler } from './decompile.js';
import { derived, fetched, positional, type Expression, type ValueType } from './expression.js';

type Instruction = (machine: Decompiler) => void;

const WORD = positional('number', 'view.word');
const PART = positional('number', 'view.part');

function unary(
  from: ValueType,
  to: ValueType,
  write: (value: string, machine: Decompiler) => string,
): Instruction {
  return (machine) => {
    const value = machine.pop(from);
    machine.push(derived(to, write(value.code, machine), value));
  };
}

/** The reference takes the top of the stack as the left operand, so `LT` is really "greater". */
function binary(
  from: ValueType,
  to: ValueType,
  write: (top: string, below: string) => string,
): Instruction {
  return (machine) => {
    const [top, below] = [machine.pop(from), machine.pop(from)];
    machine.push(derived(to, write(top.code, below.code), top, below));
  };
}

/** As a difference, since TypeScript refuses to compare two unequal literals. */
function comparison(operator: string): Instruction {
  return binary('number', 'boolean', (top, below) => `(${top} - ${below} ${operator} 0)`);
}

function popAddress(machine: Decompiler): string {
  const [part, word] = [machine.pop('number'), machine.pop('number')];
  return `${word.code}, ${part.code}`;
}

function ofWord(write: (word: string, machine: Decompiler) => Expression): Instruction {
  return (machine) => machine.push(write(machine.pop('number').code, machine));
}

function movedAddress(method: string): Instruction {
  return (machine) => {
    const call = `view.${method}(${popAddress(machine)})`;
    machine.push(positional('number', `${call}[0]`), positional('number', `${call}[1]`));
  };
}

function withLabels(machine: Decompiler, code: string): string {
  return machine.scope.model.tagset ? code : machine.fail('it uses labels, but the model has none');
}

function outsideLoops(machine: Decompiler): Decompiler {
  if (machine.loops.length > 0) machine.fail('a loop that gives no value is not supported');
  return machine;
}

function featurePart(type: ValueType, write?: (value: string) => string): Instruction {
  return (machine) => {
    const value = outsideLoops(machine).pop(type);
    machine.parts.push(write ? derived('string', write(value.code), value) : value);
  };
}

const ARITHMETIC: Record<string, Instruction> = {
  OR: binary('boolean', 'boolean', (top, below) => `(${below} || ${top})`),
  AND: binary('boolean', 'boolean', (top, below) => `(${below} && ${top})`),
  NOT: unary('boolean', 'boolean', (value) => `!${value}`),
  PUSHINT: (machine) => machine.push(derived('number', String(machine.signed()))),
  ADI: unary('number', 'number', (value, machine) => `(${value} + ${machine.signed()})`),
  ADD: binary('number', 'number', (top, below) => `(${below} + ${top})`),
  ADD2: (machine) => {
    const [partStep, wordStep, part, word] = Array.from({ length: 4 }, () => machine.pop('number'));
    machine.push(derived('number', `(${word.code} + ${wordStep.code})`, word, wordStep));
    machine.push(derived('number', `(${part.code} + ${partStep.code})`, part, partStep));
  },
  LT: comparison('<'),
  LTE: comparison('<='),
  GT: comparison('>'),
  GTE: comparison('>='),
  EQ: comparison('==='),
  NEQ: comparison('!=='),
};

const CONTROL: Record<string, Instruction> = {
  DUP: (machine) => {
    const top = machine.pop();
    machine.push(top, top);
  },
  DUP2: (machine) => {
    const [top, below] = [machine.pop(), machine.pop()];
    machine.push(below, top, below, top);
  },
  GETGVAR: (machine) =>
    machine.push(
      machine.scope.globals.at(machine.unsigned()) ?? machine.fail('a global is not defined'),
    ),
  GETVAR: (machine) =>
    machine.push(
      machine.variables.get(machine.unsigned()) ?? machine.fail('a variable is not defined'),
    ),
  FOREACHINIT: () => undefined,
  // The jumps of a loop are skipped: its two ends tell its extent.
  FOREACH: (machine) => {
    const items = machine.pop('strings', 'morphemes');
    const [slot] = [machine.unsigned(), machine.unsigned()];
    const type = items.type === 'strings' ? 'string' : 'morpheme';
    machine.variables.set(slot, derived(type, `item${slot}`, items));
    machine.loops.push({ items, slot, depth: machine.stack.length });
  },
  ENDFOREACH: (machine) => {
    machine.unsigned();
    const { items, slot, depth } = machine.loops.pop() ?? machine.fail('a loop has no start');
    if (machine.stack.length !== depth + 1) machine.fail('a loop must give one value');
    const body = machine.pop('string', 'morpheme');
    const code = `${items.code}.map((item${slot}) => ${body.code})`;
    machine.variables.delete(slot);
    machine.push(derived(body.type === 'string' ? 'strings' : 'morphemes', code, items, body));
  },
};

const ADDRESSES: Record<string, Instruction> = {
  PUSHTOKADDR: (machine) => machine.push(WORD),
  PUSHWRDADDR: (machine) => machine.push(PART),
  PUSHADDR: (machine) => machine.push(WORD, PART),
  ADJADDR: movedAddress('carried'),
  CLAMPADDR: movedAddress('clamped'),
  CLAMPTAGGEDTOKADDR: ofWord((word) =>
    positional('number', `values.clamp(${word}, view.word + 1)`),
  ),
  CLAMPTOKADDR: ofWord((word) =>
    positional('number', `values.clamp(${word}, view.sentence.length)`),
  ),
  SENTLENTOK: (machine) => machine.push(positional('number', 'view.sentence.length')),
  SENTLENTAGGEDTOK: (machine) => machine.push(positional('number', '(view.word + 1)')),
  TOKLENWRD: ofWord((word) => positional('number', `view.partCount(${word})`)),
  ISVALIDTOKADDR: ofWord((word) => positional('boolean', `view.isWord(${word})`)),
  ISVALIDTAGGEDTOKADDR: ofWord((word) => positional('boolean', `view.isTagged(${word})`)),
  ISVALIDADDR: (machine) =>
    machine.push(positional('boolean', `view.isPart(${popAddress(machine)})`)),
};

const WORDS: Record<string, Instruction> = {
  GETWRD: (machine) => {
    const morpheme = `view.morpheme(${popAddress(machine)})`;
    machine.push(fetched('morpheme', morpheme, morpheme));
  },
  EXWRDARR: ofWord((word) => {
    const reading = `view.reading(${word})`;
    return fetched('morphemes', reading, `${reading}.morphemes`);
  }),
  EXTOKSURF: ofWord((word) => {
    const cohort = `view.cohort(${word})`;
    return fetched('string', cohort, `values.toBytes(${cohort}.surface)`);
  }),
  EXAMBGSET: ofWord((word, machine) => {
    const cohort = `view.cohort(${word})`;
    return fetched('strings', cohort, withLabels(machine, `view.ambiguity(${cohort})`));
  }),
  EXWRDLEMMA: unary('morpheme', 'string', (morpheme) => `values.toBytes(${morpheme}.lemma)`),
  EXTAGS: unary('morpheme', 'strings', (morpheme) => `${morpheme}.tags.map(values.toBytes)`),
  EXWRDCOARSETAG: unary('morpheme', 'string', (morpheme, machine) =>
    withLabels(machine, `view.label(${morpheme})`),
  ),
};

function membership(method: string): Instruction {
  return unary(
    'strings',
    'boolean',
    (list, machine) => `${list}.${method}((text) => ${machine.setOperand()}.has(text))`,
  );
}

const STRINGS: Record<string, Instruction> = {
  STREQ: unary('string', 'boolean', (text, machine) => `(${text} === ${machine.stringOperand()})`),
  STRIN: unary('string', 'boolean', (text, machine) => `${machine.setOperand()}.has(${text})`),
  HASSUBSTR: unary(
    'string',
    'boolean',
    (text, machine) => `${text}.includes(${machine.stringOperand()})`,
  ),
  LOWER: unary('string', 'string', (text) => `values.lowerCase(${text})`),
  STRLEN: unary('string', 'number', (text) => `${text}.length`),
  ARRLEN: unary('strings', 'number', (list) => `${list}.length`),
  SETHASANY: membership('some'),
  SETHASALL: membership('every'),
  FILTERIN: unary(
    'strings',
    'strings',
    (list, machine) => `values.filter(${list}, ${machine.setOperand()})`,
  ),
  JOIN: unary(
    'strings',
    'string',
    (list, machine) => `values.join(${list}, ${machine.stringOperand()})`,
  ),
  SLICE: (machine) => {
    const whole = machine.pop('string', 'strings', 'morphemes');
    const code = `values.slice(${whole.code}, ${machine.signed()}, ${machine.signed()})`;
    machine.push(derived(whole.type, code, whole));
  },
  SUBSCRIPT: (machine) => {
    const list = machine.pop('strings', 'morphemes');
    const [type, fallback] =
      list.type === 'strings'
        ? (['string', "''"] as const)
        : (['morpheme', 'view.morpheme(-1, 0)'] as const);
    machine.push(
      derived(type, `values.itemAt(${list.code}, ${machine.unsigned()}, ${fallback})`, list),
    );
  },
};

const FEATURES: Record<string, Instruction> = {
  DIEIFFALSE: (machine) => void machine.conditions.push(outsideLoops(machine).pop('boolean')),
  FCATSTR: featurePart('string'),
  FCATSTRARR: featurePart('strings'),
  FCATBOOL: featurePart('boolean', (value) => `(${value} ? 't' : 'f')`),
  FCATINT: featurePart('number', (value) => `String(${value})`),
};

/** Those that the reference runs. It names a few more, and stops when it meets one. */
export const INSTRUCTIONS: Readonly<Record<string, Instruction | undefined>> = {
  ...ARITHMETIC,
  ...CONTROL,
  ...ADDRESSES,
  ...WORDS,
  ...STRINGS,
  ...FEATURES,
};
