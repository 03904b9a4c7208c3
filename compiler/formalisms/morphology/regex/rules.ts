/** Reads the replace rules and restrictions of Xerox regular expressions. */
import { type Fst, mapLabels } from '../../../automata/fst/fst.js';
import {
  concatenate,
  crossProduct,
  invert,
  pathOf,
  reverse,
} from '../../../automata/fst/operations.js';
import { replace, type ReplaceContext, type Replacement } from '../../../automata/fst/replace.js';
import type { Scanner } from '../scanner.js';
import { restrict } from './calculus.js';

export interface OperandReader {
  readonly scanner: Scanner;
  startsTerm(): boolean;
  operand(): Fst;
}

const ARROW = /\(->\)|\(<-\)|->@|>@|@->|@>|->|<-/y;
const CHOICES: Readonly<Record<string, Replacement['choice']>> = {
  '(->)': 'optional',
  '(<-)': 'optional',
  '@->': 'longest',
  '->@': 'longest',
  '@>': 'shortest',
  '>@': 'shortest',
};
const SIDES: Readonly<Record<string, Replacement['sides']>> = {
  '||': ['input', 'input'],
  '//': ['output', 'input'],
  '\\\\': ['input', 'output'],
  '\\/': ['output', 'output'],
};
const NO_REPLACEMENT = /\[\.\s*\.\]/y;

/** A rule, or the plain operand that stands where one could. */
export function readRule(reader: OperandReader): Fst {
  const { scanner } = reader;
  let upper = readUpper(reader);
  if (scanner.takes('=>')) return restrict(upper, readContexts(reader));
  if (!scanner.sees(ARROW)) return upper;
  const replacements: Replacement[] = [];
  let waiting: Omit<Replacement, 'contexts' | 'sides'>[] = [];
  for (;;) {
    const arrow = scanner.expect(ARROW, 'an arrow such as "->"');
    const mapping = readMapping(reader, upper, arrow.includes('<'));
    waiting.push({ mapping, choice: CHOICES[arrow] ?? 'every' });
    if (!scanner.takes(/,(?!,)/y)) {
      const mark = scanner.take(/\|\||\/\/|\\\\|\\\//y);
      const contexts = mark ? readContexts(reader) : [{ left: pathOf([]), right: pathOf([]) }];
      replacements.push(...waiting.map((it) => ({ ...it, contexts, sides: SIDES[mark ?? '||'] })));
      waiting = [];
      if (!scanner.takes(',,')) return build(replacements, arrow);
    }
    upper = readUpper(reader);
  }
}

function build(replacements: readonly Replacement[], arrow: string): Fst {
  if (arrow.includes('<')) return invert(replace(replacements));
  return arrow.endsWith('@') ? reverse(replace(replacements.map(mirrored))) : replace(replacements);
}

function mirrored(replacement: Replacement): Replacement {
  const { mapping, contexts, sides } = replacement;
  return {
    ...replacement,
    mapping: reverse(mapping),
    contexts: contexts.map(({ left, right }) => ({ left: reverse(right), right: reverse(left) })),
    sides: [sides[1], sides[0]],
  };
}

function readUpper(reader: OperandReader): Fst {
  const { scanner } = reader;
  if (scanner.takes(NO_REPLACEMENT)) return pathOf([]);
  const isDotted = scanner.takes(/\[\.(?!#)/y);
  const fst = reader.operand();
  if (isDotted) scanner.expect('.]');
  return fst;
}

function readMapping(reader: OperandReader, upper: Fst, isBackwards: boolean): Fst {
  const lower = reader.scanner.sees('...') ? pathOf([]) : readUpper(reader);
  if (!reader.scanner.takes('...')) {
    return isBackwards ? crossProduct(lower, upper) : crossProduct(upper, lower);
  }
  const written = (fst: Fst): Fst => crossProduct(pathOf([]), fst);
  const copied = mapLabels(upper, (input, _, weight) => [input, input, weight]);
  return concatenate([written(lower), copied, written(optionalOperand(reader))]);
}

function readContexts(reader: OperandReader): ReplaceContext[] {
  const contexts: ReplaceContext[] = [];
  do {
    const left = optionalOperand(reader);
    reader.scanner.expect('_');
    contexts.push({ left, right: optionalOperand(reader) });
  } while (reader.scanner.takes(/,(?!,)/y));
  return contexts;
}

function optionalOperand(reader: OperandReader): Fst {
  return reader.startsTerm() ? reader.operand() : pathOf([]);
}
