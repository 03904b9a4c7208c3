/** Reads AT&T transducer text, as HFST and `lt-print` write it. */
import { Alphabet, EPSILON, EPSILON_PAIR } from '../../../../automata/alphabet.js';
import { graphOf } from '../../../../automata/graph.js';
import { Nfa, REJECT, START_STATE } from '../../../../automata/nfa.js';
import { CompileError, type Diagnostic } from '../../../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../../../core/source/source-file.js';
import type { CompiledDictionary } from '../compiled.js';
import { malformedAtt } from '../diagnostics.js';
import type { Direction } from '../model.js';
import { PUNCTUATION, WORD, type AttLabel, type AttTransducer } from './att-kinds.js';
import { splitIntoSections } from './att-sections.js';
import { parseWeight } from './weight.js';

const MOST_FAULTS = 20;
const SPECIAL_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ['@0@', ''],
  ['@_EPSILON_SYMBOL_@', ''],
  ['ε', ''],
  ['@_SPACE_@', ' '],
  ['@_TAB_@', '\t'],
]);

export function looksLikeAtt(bytes: Uint8Array): boolean {
  return /^\s*\d+\t/.test(new TextDecoder().decode(bytes.subarray(0, 40)));
}

export function readAtt(source: SourceFile, direction: Direction): CompiledDictionary {
  const { text } = source;
  const reader = new AttReader(direction);
  const faults: Diagnostic[] = [];
  for (let offset = 0, end = 0; offset < text.length; offset = end + 1) {
    end = text.indexOf('\n', offset);
    if (end < 0) end = text.length;
    const fault = end === offset ? undefined : reader.readLine(text.slice(offset, end), offset);
    if (fault !== undefined) faults.push(malformedAtt(source.at(offset), fault));
    if (faults.length === MOST_FAULTS) break;
  }
  if (faults.length > 0) throw new CompileError(faults);
  return {
    letters: [...reader.letters].sort().join(''),
    alphabet: reader.alphabet,
    sections: splitIntoSections(reader.finish(source)),
  };
}

class AttReader {
  readonly alphabet = new Alphabet();
  readonly letters = new Set<string>();
  /** Its start state leads to each of the file's transducers, which lines of hyphens part. */
  private readonly nfa = new Nfa();
  private readonly labels: AttLabel[] = [{ pair: EPSILON_PAIR, weight: 0, kinds: 0 }];
  /** The labels of what follows the two states on a line. Few of these texts differ. */
  private readonly chains = new Map<string, number[]>();
  /** By state: the last line that leads to it. */
  private readonly offsets = [0];
  private states: (number | undefined)[] = [];
  private isFirstLine = true;
  private hasSeveral = false;

  constructor(private readonly direction: Direction) {}

  finish(source: SourceFile): AttTransducer {
    const start = this.hasSeveral ? START_STATE : this.stateOf(0);
    const placeOf = (state: number): Location => source.at(this.offsets[state]);
    return { graph: graphOf(this.nfa), labels: this.labels, start, placeOf };
  }

  /** Returns what is wrong with the line, if anything. */
  readLine(line: string, offset: number): string | undefined {
    const { nfa } = this;
    if (line.startsWith('-')) {
      this.states = [];
      this.isFirstLine = this.hasSeveral = true;
      return undefined;
    }
    const firstTab = line.indexOf('\t');
    const secondTab = line.indexOf('\t', firstTab + 1);
    const isFinal = secondTab < 0;
    const from = parseInt(line);
    const to = isFinal ? 0 : parseInt(line.slice(firstTab + 1, secondTab));
    if (Number.isNaN(from + to)) return 'a state must be a number';
    const tail = isFinal
      ? `\t\t${firstTab < 0 ? '' : line.slice(firstTab + 1)}`
      : line.slice(secondTab + 1);
    const chain = this.chains.get(tail) ?? this.readChain(tail);
    if (typeof chain === 'string') return chain;

    let state = this.stateOf(from);
    if (this.isFirstLine) nfa.addEpsilon(START_STATE, state);
    this.isFirstLine = false;
    if (isFinal) {
      if (nfa.values[state] === REJECT) nfa.accept(state, chain[0]);
      return undefined;
    }
    for (let index = 0; index < chain.length; index++) {
      const target = index === chain.length - 1 ? this.stateOf(to) : this.addState();
      nfa.addArc(state, chain[index], target);
      this.offsets[(state = target)] = offset;
    }
    return undefined;
  }

  /** A symbol of several characters becomes a chain of arcs. Gives what is wrong, if anything is. */
  private readChain(tail: string): number[] | string {
    const fields = tail.split('\t');
    const weight = parseWeight(fields.at(2) || '0');
    if (fields.length < 2) return 'a transition needs two states, an input and an output';
    if (weight === undefined) return 'a weight must be a number';
    const sides = fields.slice(0, 2);
    if (this.direction === 'rl') sides.reverse();
    const [inputs, outputs] = sides.map((side) => this.symbolsOf(side));
    const length = Math.max(inputs.length, outputs.length, 1);
    const chain = Array.from({ length }, (_, index) => {
      const input = inputs[index] ?? EPSILON;
      const pair = this.alphabet.addPair(input, outputs[index] ?? EPSILON);
      const label = { pair, weight: index === length - 1 ? weight : 0, kinds: kindOf(input) };
      return this.labels.push(label) - 1;
    });
    this.chains.set(tail, chain);
    return chain;
  }

  private symbolsOf(field: string): number[] {
    const text = SPECIAL_SYMBOLS.get(field) ?? field;
    if (text.length > 1 && text.startsWith('<') && text.endsWith('>')) {
      return [this.alphabet.addTag(text)];
    }
    return Array.from(text, (character) => {
      if (isLetter(character)) this.addLetter(character);
      return character.codePointAt(0) ?? EPSILON;
    });
  }

  private addLetter(letter: string): void {
    if (this.letters.has(letter)) return;
    const otherCase = /\p{Ll}/u.test(letter) ? letter.toUpperCase() : letter.toLowerCase();
    this.letters.add(letter);
    if (/[\p{Ll}\p{Lu}]/u.test(letter) && otherCase.length === letter.length) {
      this.letters.add(otherCase);
    }
  }

  private stateOf(number: number): number {
    return (this.states[number] ??= this.addState());
  }

  private addState(): number {
    this.offsets.push(0);
    return this.nfa.addState();
  }
}

function isLetter(character: string): boolean {
  return !/[\p{P}\p{White_Space}\x1c-\x1f]/u.test(character);
}

function kindOf(symbol: number): number {
  if (symbol <= 0) return 0;
  const character = String.fromCodePoint(symbol);
  if (isLetter(character)) return WORD;
  return /\p{P}/u.test(character) ? PUNCTUATION : 0;
}
