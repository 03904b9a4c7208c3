import {
  ANY_CHARACTER,
  ANY_TAG,
  FIRST_TAG,
  LOOK_AHEAD,
} from '../../../runtime/tree/pattern-table.js';
import type { Candidate } from '../../../runtime/tree/pattern-table.js';
import type { Transducer } from '../../automata/transducer.js';
import type { ByteReader } from '../../core/binary/byte-reader.js';
import { readAlphabet, readTransducer } from '../shared/lexicon/lttoolbox-file.js';
import { BUILT_IN_ATTRIBUTES } from './attributes.js';
import { decompile } from './decompile.js';
import type { Action, Arc, PatternAutomaton, Procedure, TreeModel } from './model.js';

const SPECIAL_LABELS: ReadonlyMap<string, number> = new Map([
  ['<ANY_CHAR>', ANY_CHARACTER],
  ['<ANY_TAG>', ANY_TAG],
  ['<LOOK:AHEAD>', LOOK_AHEAD],
]);

/** A leftover of compilation, which no input follows. */
const RULE_MARKER = '<RULE_NUMBER:';

const RULE_NAME = /^(?:(.*) - )?line (\d+)$/s;

function readList<Item>(reader: ByteReader, what: string, readItem: () => Item): Item[] {
  return Array.from({ length: reader.count(what) }, readItem);
}

/** Reads what `rtx-comp` writes. */
export function importTreeGrammar(reader: ByteReader, file: string): TreeModel {
  reader.multibyte(); // the longest pattern
  const reductions = readList(reader, 'rules', () => ({
    length: reader.multibyte(),
    code: reader.string(),
  }));
  const expansions = readList(reader, 'output rules', () => reader.string());
  reader.multibyte(); // the number of node variables
  const patterns = readPatterns(reader, reductions.length);
  const attributes = readAttributes(reader);
  const initialValues = new Map(
    readList(reader, 'variables', () => [reader.string(), reader.string()] as const),
  );
  const lists = new Map(
    readList(reader, 'lists', () => [reader.string(), readStrings(reader, 'values')] as const),
  );
  const reductionNames = readStrings(reader, 'rule names');
  const expansionNames = readStrings(reader, 'rule names');
  reader.expectEnd();

  const procedure = (code: string, label: string, fallbackName: string): Procedure => {
    const [, name = fallbackName, line = '0'] = RULE_NAME.exec(label) ?? [];
    const refuse = (reason: string): never => reader.fail(`in ${fallbackName}, ${reason}`);
    const actions = withParts(decompile({ code, expansionCount: expansions.length, refuse }));
    return { name, line: Number(line), actions };
  };
  return {
    file,
    attributes,
    lists,
    initialValues,
    patterns,
    reductions: reductions.map(({ length, code }, index) => ({
      ...procedure(code, reductionNames[index] ?? '', `rule ${index + 1}`),
      wordCount: length % 2 === 1 ? (length + 1) / 2 : reader.fail('a pattern ends in a blank'),
    })),
    expansions: expansions.map((code, index) =>
      procedure(code, expansionNames[index] ?? '', `output rule ${index}`),
    ),
  };
}

/** Bytecode has no functions, so each new word that is built in one go is taken for a part. */
function withParts(actions: readonly Action[]): Action[] {
  const grouped: Action[] = [];
  let start = -1;
  for (const action of actions) {
    const { kind } = action;
    grouped.push(
      kind === 'if' ? { ...action, yes: withParts(action.yes), no: withParts(action.no) } : action,
    );
    if (kind === 'open') start = action.node.kind === 'fresh' ? grouped.length - 1 : -1;
    if (kind === 'emit' && start >= 0)
      grouped.push({ kind: 'part', name: 'word', actions: grouped.splice(start) });
    if (['emit', 'if', 'reject', 'expandBy'].includes(kind)) start = -1;
  }
  return grouped;
}

function readStrings(reader: ByteReader, what: string): string[] {
  return readList(reader, what, () => reader.string());
}

function readPatterns(reader: ByteReader, ruleCount: number): PatternAutomaton {
  const symbols = readAlphabet(reader).tags;
  const transducer = readTransducer(reader, { bias: symbols.length });
  const candidates = readCandidates(reader, ruleCount);
  const tags = symbols.filter((tag) => !SPECIAL_LABELS.has(tag) && !tag.startsWith(RULE_MARKER));
  const labels = new Map(tags.map((tag, index) => [tag, FIRST_TAG + index]));
  const labelOf = (symbol: number): number | undefined => {
    if (symbol >= 0) return symbol < ANY_CHARACTER ? symbol : undefined;
    return labels.get(symbols[-symbol - 1]) ?? SPECIAL_LABELS.get(symbols[-symbol - 1]);
  };
  const { initial, stateCount } = transducer;
  const swap = (state: number): number => (state === initial ? 0 : state === 0 ? initial : state);
  const states = Array.from({ length: stateCount }, (_, state) => ({
    arcs: arcsOf(transducer, swap(state), labelOf, swap),
    candidates: candidates.get(swap(state)) ?? [],
  }));
  return { tags, states };
}

function arcsOf(
  { firstTransition, labels, targets }: Transducer,
  state: number,
  labelOf: (symbol: number) => number | undefined,
  renumber: (state: number) => number,
): Arc[] {
  const arcs: Arc[] = [];
  for (let arc = firstTransition[state]; arc < firstTransition[state + 1]; arc++) {
    const label = labelOf(labels[arc]);
    if (label !== undefined) arcs.push({ label, target: renumber(targets[arc]) });
  }
  return arcs.sort((left, right) => left.label - right.label);
}

function readCandidates(reader: ByteReader, ruleCount: number): Map<number, Candidate[]> {
  const candidates = new Map<number, Candidate[]>();
  for (let left = reader.count('pattern ends'); left > 0; left--) {
    const state = reader.multibyte();
    const rule = reader.multibyte() - 1;
    if (rule < 0 || rule >= ruleCount) reader.fail(`its rule ${rule + 1} does not exist`);
    const atState = candidates.get(state) ?? [];
    atState.push({ rule, weight: reader.double() });
    candidates.set(state, atState);
  }
  return candidates;
}

function readAttributes(reader: ByteReader): Map<string, string> {
  reader.string(); // the version of PCRE, in old files
  const entries = readList(reader, 'attributes', () => {
    const name = reader.string();
    reader.bytes(reader.multibyte()); // PCRE's compiled form
    const pattern = reader.string();
    return [name, BUILT_IN_ATTRIBUTES.get(name) ?? pattern] as const;
  });
  return new Map(entries);
}
