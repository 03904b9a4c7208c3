import { DEAD, type AutomatonTable } from '../../../runtime/format/automaton.js';
import { StateLimitError } from '../../automata/determinise.js';
import { originComment } from '../../core/codegen/quote.js';
import type { CodeBlockWriter } from '../../core/codegen/writer.js';
import { CompileError } from '../../core/source/diagnostic.js';
import type { Location } from '../../core/source/source-file.js';
import {
  buildAutomaton,
  charactersLeaving,
  MOST_STATES,
  stateAfter,
} from '../shared/regex/automaton.js';
import { characterClass, difference, union, type CharSet } from '../shared/regex/char-set.js';
import { formatTooComplex } from './diagnostics.js';
import { headLength, type Pattern } from '../shared/regex/expression.js';
import type { FormatRule } from './model.js';

const SPACE = 0x20;
const ONLY_SPACE: CharSet = [[SPACE, SPACE]];

export interface ScannerRule {
  readonly place: Location;
  readonly pattern: Pattern;
  /** Code for the rule's action. */
  readonly action: string;
  readonly enters?: number;
  readonly leaves?: boolean;
  /** True of the rule for white space, which leaves one space between words as it is. */
  readonly passesLoneSpace?: boolean;
}

/** Code for the actions of a kind of format. */
export interface ScannerActions {
  readonly text: string;
  readonly ofRule: (rule: FormatRule) => string;
  /** For the inside and the end of the block that `rule` begins. */
  readonly insideBlock: (rule: FormatRule) => string;
}

function automatonFor(rules: readonly ScannerRule[], place: Location): AutomatonTable {
  try {
    return buildAutomaton(rules.map(({ pattern }) => pattern));
  } catch (cause) {
    if (!(cause instanceof StateLimitError)) throw cause;
    throw new CompileError(formatTooComplex(place, MOST_STATES));
  }
}

/** A regular expression for one character at which a rule may have something to do. */
function candidateFor(table: AutomatonTable, rules: readonly ScannerRule[]): string {
  const anywhere = charactersLeaving(table, table.start);
  const atLineStart = table.lineStart === table.start ? [] : ['(?<=\\n)[^]'];
  const afterSpace = stateAfter(table, table.start, SPACE);
  if (afterSpace === DEAD || !rules[table.states[afterSpace][0]]?.passesLoneSpace) {
    return `/${[characterClass(anywhere), ...atLineStart].join('|')}/g`;
  }
  const others = characterClass(difference(anywhere, ONLY_SPACE));
  const followers = characterClass(union([...anywhere, ...charactersLeaving(table, afterSpace)]));
  return `/${[others, `\\x20(?=${followers}|$)`, ...atLineStart].join('|')}/g`;
}

function ruleLine({ place, pattern, action, enters, leaves }: ScannerRule): string {
  const fields = Object.entries({ action, enters, leaves, head: headLength(pattern) })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${value}`);
  return `{ ${fields.join(', ')} }, ${originComment(place)}`;
}

function writeList<Item>(
  writer: CodeBlockWriter,
  items: readonly Item[],
  write: (item: Item) => void,
): void {
  writer.write('[').newLine();
  writer.indent(() => items.forEach(write));
  writer.write(']');
}

function writeAutomaton(writer: CodeBlockWriter, { states, ...table }: AutomatonTable): void {
  writer.inlineBlock(() => {
    for (const [name, value] of Object.entries(table))
      writer.writeLine(
        `${name}: ${Array.isArray(value) ? `[${value.join(', ')}]` : String(value)},`,
      );
    writeList(writer.write('states: '), states, (row) => writer.writeLine(`[${row.join(', ')}],`));
    writer.write(',');
  });
}

interface ScannerCondition {
  readonly rules: readonly ScannerRule[];
  readonly otherwise: string;
  readonly place: Location;
}

function writeCondition(
  writer: CodeBlockWriter,
  { rules, otherwise, place }: ScannerCondition,
): void {
  const table = automatonFor(rules, place);
  writer.writeLine(originComment(place)).inlineBlock(() => {
    writeList(writer.write('rules: '), rules, (rule) => writer.writeLine(ruleLine(rule)));
    writer.write(',').writeLine(`otherwise: ${otherwise},`);
    writer.writeLine(`candidate: ${candidateFor(table, rules)},`);
    writeAutomaton(writer.write('automaton: '), table);
    writer.write(',');
  });
  writer.write(',').newLine();
}

/**
 * The conditions of a scanner, as an array: one for running text, where `more` rules
 * apply too, and one for each kind of block, in which only rules of a smaller priority number do.
 */
export function writeScanner(
  writer: CodeBlockWriter,
  { rules, place }: { readonly rules: readonly FormatRule[]; readonly place: Location },
  actions: ScannerActions,
  more: readonly ScannerRule[] = [],
): void {
  const blocks = rules.filter(({ end }) => end !== undefined);
  const scannerRule = (rule: FormatRule, action = actions.ofRule(rule)): ScannerRule => ({
    ...rule,
    action,
    enters: rule.end && blocks.indexOf(rule) + 1,
  });
  const blockCondition = (block: FormatRule): ScannerCondition => {
    const inside = actions.insideBlock(block);
    const nested = rules
      .filter(({ priority }) => priority < block.priority)
      .sort((one, other) => one.priority - other.priority);
    const end = {
      place: block.place,
      pattern: block.end ?? block.pattern,
      action: inside,
      leaves: true,
    };
    return {
      rules: [...nested.map((rule) => scannerRule(rule)), end],
      otherwise: inside,
      place: block.place,
    };
  };
  const running = {
    rules: [...rules.map((rule) => scannerRule(rule)), ...more],
    otherwise: actions.text,
    place,
  };
  writeList(writer, [running, ...blocks.map(blockCondition)], (each) =>
    writeCondition(writer, each),
  );
}
