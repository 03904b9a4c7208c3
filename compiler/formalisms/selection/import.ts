/**
 * Reads a file that `lrx-comp` wrote. Its transducer works on characters: each unit's pattern is
 * read up to a `<$>`, and then the action is written. Cutting it there gives the moves of the model.
 */
import { EPSILON, EPSILON_PAIR, type Alphabet } from '../../automata/alphabet.js';
import { START_STATE } from '../../automata/nfa.js';
import { TransducerBuilder, transitionsOf, type Transducer } from '../../automata/transducer.js';
import { ByteReader } from '../../core/binary/byte-reader.js';
import { readAlphabet, readTransducer } from '../shared/lexicon/lttoolbox-file.js';
import {
  escapeActionCharacter,
  hasTooManyOptionalSteps,
  isWildcard,
  LIMITS,
  RuleAutomaton,
  WILDCARDS,
  type Pattern,
  type Rule,
  type SelectionRules,
  type Step,
} from './model.js';

const UNIT_END = '<$>';
const TEXT_START = '<$$>';
const RULE_NUMBER = /^<(\d+)>$/;
const WEIGHT_PADDING = 4;
const MAX_PATTERN_LENGTH = 1000;
/** In files of older releases, an empty `<match>` loops from its tags back to a further lemma. */
const MOST_JOINED_PARTS = 4;
/** Real files take under 10 steps of the walk for each of their bytes. */
const STEPS_PER_BYTE = 500;

export function importSelectionRules(bytes: Uint8Array, file: string): SelectionRules {
  const reader = new ByteReader(bytes, file);
  const alphabet = readAlphabet(reader);
  const walker = new Walker(reader, alphabet, bytes.length * STEPS_PER_BYTE);
  const coding = { limit: alphabet.pairCount };
  const translations = new Map<string, Pattern[]>();
  for (let left = reader.count('recognisers'); left > 0; left--) {
    const action = reader.string();
    translations.set(action, patternsOf(withDirectLoops(readTransducer(reader, coding)), walker));
  }
  if (reader.string() !== 'main') reader.fail('the rules do not follow the recognisers');
  const transducer = withDirectLoops(readTransducer(reader, coding));
  const rules = readWeights(reader);
  return { rules, automaton: new UnitCutter(transducer, walker, rules).cut(), translations };
}

/** Older releases repeat a wildcard by an empty arc back to the state before it. */
function withDirectLoops(transducer: Transducer): Transducer {
  const { labels, targets, finals, stateCount } = transducer;
  if (!labels.includes(EPSILON_PAIR)) return transducer;
  const builder = new TransducerBuilder(stateCount);
  for (let state = 0; state < stateCount; state++) {
    if (finals[state] === 1) builder.setFinal(state, 0);
    for (const arc of transitionsOf(transducer, state)) {
      const earlier = labels[arc] === EPSILON_PAIR ? transitionsOf(transducer, targets[arc]) : [];
      const loopsBack = earlier.some((each) => targets[each] === state);
      if (loopsBack && finals[targets[arc]] === 1) builder.setFinal(state, 0);
      for (const each of loopsBack ? earlier : [arc])
        builder.addTransition(state, labels[each], targets[each], 0);
    }
  }
  return builder.build(transducer.initial);
}

function readWeights(reader: ByteReader): Map<number, Rule> {
  const rules = new Map<number, Rule>();
  while (reader.remaining > 0) {
    const rule = reader.int32(true);
    reader.bytes(WEIGHT_PADDING);
    rules.set(rule, { weight: reader.float64(true) });
  }
  return rules;
}

/** How many lemmas the steps would hold if one more character came. */
function partsIn(steps: Pattern): number {
  const endsPart = ({ symbol }: Step, index: number): boolean =>
    symbol === WILDCARDS.tag && steps.at(index + 1)?.symbol !== WILDCARDS.tag;
  return 1 + steps.filter(endsPart).length;
}

function patternsOf(recogniser: Transducer, walker: Walker): Pattern[] {
  const patterns: Pattern[] = [];
  walker.walkPatterns(recogniser, recogniser.initial, (state, steps) => {
    if (recogniser.finals[state] === 1) patterns.push(walker.accept(steps));
  });
  return patterns;
}

/** Enumerates paths, within a budget, since a damaged file may hold endlessly many. */
class Walker {
  constructor(
    readonly reader: ByteReader,
    readonly alphabet: Alphabet,
    private budget: number,
  ) {}

  /** Visits each state that the characters and tags of one unit lead to, once for each way there. */
  walkPatterns(
    transducer: Transducer,
    start: number,
    visit: (state: number, steps: Pattern) => void,
  ): void {
    const { firstTransition, labels, targets } = transducer;
    const walk = (state: number, before: Pattern, depth: number): void => {
      this.spend(depth);
      const steps = this.withLoop(transducer, state, before);
      visit(state, steps);
      for (let index = firstTransition[state]; index < firstTransition[state + 1]; index++) {
        const symbol = this.input(labels[index]);
        if (targets[index] === state || symbol === UNIT_END || symbol === TEXT_START) continue;
        if (symbol === WILDCARDS.character && partsIn(steps) > MOST_JOINED_PARTS) continue;
        if (symbol !== '') walk(targets[index], [...steps, { symbol, repeat: 'once' }], depth + 1);
        else if (this.output(labels[index]) === '') walk(targets[index], steps, depth + 1);
      }
    };
    walk(start, [], 0);
  }

  /** Visits each state that is reached by writing and not reading, with what was written. */
  walkOutputs(
    transducer: Transducer,
    start: number,
    visit: (state: number, written: string) => void,
  ): void {
    const { firstTransition, labels, targets } = transducer;
    const walk = (state: number, written: string, depth: number): void => {
      this.spend(depth);
      visit(state, written);
      for (let index = firstTransition[state]; index < firstTransition[state + 1]; index++) {
        if (this.alphabet.inputs[labels[index]] !== EPSILON) continue;
        const symbol = escapeActionCharacter(this.output(labels[index]));
        walk(targets[index], written + symbol, depth + 1);
      }
    };
    walk(start, '', 0);
  }

  accept(pattern: Pattern): Pattern {
    if (hasTooManyOptionalSteps(pattern)) this.reader.fail('a pattern has too many wildcards');
    return pattern;
  }

  input(label: number): string {
    return this.alphabet.text(this.alphabet.inputs[label]);
  }

  private output(label: number): string {
    return this.alphabet.text(this.alphabet.outputs[label]);
  }

  private withLoop(transducer: Transducer, state: number, steps: Pattern): Pattern {
    const { firstTransition, labels, targets } = transducer;
    let loop: Step | undefined;
    for (let index = firstTransition[state]; index < firstTransition[state + 1]; index++) {
      if (targets[index] !== state) continue;
      const symbol = this.input(labels[index]);
      if (loop || !isWildcard(symbol)) this.reader.fail('a pattern repeats what is no wildcard');
      loop = { symbol, repeat: 'star' };
    }
    if (loop === undefined) return steps;
    const last = steps.at(-1);
    if (last?.symbol !== loop.symbol || last.repeat !== 'once') return [...steps, loop];
    return [...steps.slice(0, -1), { symbol: loop.symbol, repeat: 'plus' }];
  }

  private spend(depth: number): void {
    if (depth > MAX_PATTERN_LENGTH || --this.budget < 0) this.reader.fail('a rule never ends');
  }
}

interface CutUnit {
  readonly pattern: Pattern;
  readonly written: string;
  readonly target: number;
}

/** Turns the states between units into the states of the rule automaton. */
class UnitCutter {
  private readonly automaton = new RuleAutomaton();
  private readonly states = new Map<number, number>();
  private readonly finished = new Set<number>();

  constructor(
    private readonly transducer: Transducer,
    private readonly walker: Walker,
    private readonly rules: ReadonlyMap<number, Rule>,
  ) {}

  cut(): RuleAutomaton {
    this.addMoves(this.transducer.initial, START_STATE, 0);
    return this.automaton;
  }

  private stateFor(original: number, depth: number): number {
    const known = this.states.get(original);
    if (known !== undefined && this.finished.has(original)) return known;
    if (known !== undefined || depth > LIMITS.unitsPerRule) {
      this.walker.reader.fail('a rule never ends');
    }
    return this.addMoves(original, this.automaton.nfa.addState(), depth);
  }

  private addMoves(original: number, source: number, depth: number): number {
    const { automaton } = this;
    this.states.set(original, source);
    for (const target of this.targetsOn(original, TEXT_START)) {
      automaton.nfa.addArc(
        source,
        automaton.labelOf({ kind: 'begin' }),
        this.stateFor(target, depth + 1),
      );
    }
    for (const { pattern, written, target } of this.unitsFrom(original)) {
      if (this.transducer.finals[target] === 1) {
        if (pattern.length === 0) automaton.endRule(source, this.ruleNumber(written));
      } else {
        const move = { kind: 'unit', pattern, action: written } as const;
        automaton.nfa.addArc(source, automaton.labelOf(move), this.stateFor(target, depth + 1));
      }
    }
    this.finished.add(original);
    return source;
  }

  private unitsFrom(original: number): CutUnit[] {
    const { transducer, walker } = this;
    const units: CutUnit[] = [];
    walker.walkPatterns(transducer, original, (state, steps) => {
      for (const unitEnd of this.targetsOn(state, UNIT_END)) {
        walker.walkOutputs(transducer, unitEnd, (target, written) => {
          if (written === '' || !(transducer.finals[target] === 1 || this.reads(target))) return;
          units.push({ pattern: walker.accept(steps), written, target });
        });
      }
    });
    return units;
  }

  private targetsOn(state: number, symbol: string): number[] {
    const { firstTransition, labels, targets } = this.transducer;
    const found: number[] = [];
    for (let index = firstTransition[state]; index < firstTransition[state + 1]; index++) {
      if (this.walker.input(labels[index]) === symbol) found.push(targets[index]);
    }
    return found;
  }

  private reads(state: number): boolean {
    const { firstTransition, labels } = this.transducer;
    const own = labels.subarray(firstTransition[state], firstTransition[state + 1]);
    return own.some((label) => this.walker.alphabet.inputs[label] !== EPSILON);
  }

  private ruleNumber(written: string): number {
    const rule = Number(RULE_NUMBER.exec(written)?.[1]);
    if (!this.rules.has(rule)) this.walker.reader.fail('a rule has no weight');
    return rule;
  }
}
