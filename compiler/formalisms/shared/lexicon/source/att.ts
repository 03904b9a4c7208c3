/** Reads AT&T transducer text, as HFST and `lt-print` write it. */
import { Alphabet, EPSILON, EPSILON_PAIR } from '../../../../automata/alphabet.js';
import { CompileError, type Diagnostic } from '../../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../../core/source/source-file.js';
import type { CompiledDictionary } from '../compiled.js';
import { malformedAtt } from '../diagnostics.js';
import type { Direction } from '../model.js';
import { PUNCTUATION, WORD, type AttState } from './att-kinds.js';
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
  const reader = new AttReader(direction);
  const faults: Diagnostic[] = [];
  let offset = 0;
  for (const line of source.text.split('\n')) {
    const fault = line === '' ? undefined : reader.readLine(line.split('\t'), offset);
    if (fault !== undefined) faults.push(malformedAtt(source.at(offset), fault));
    if (faults.length === MOST_FAULTS) break;
    offset += line.length + 1;
  }
  if (faults.length > 0) throw new CompileError(faults);
  return {
    letters: [...reader.letters].sort().join(''),
    alphabet: reader.alphabet,
    sections: splitIntoSections(reader.start(), source),
  };
}

function newState(): AttState {
  return { arcs: [], finalWeight: undefined };
}

class AttReader {
  readonly alphabet = new Alphabet();
  readonly letters = new Set<string>();
  /** Leads to each of the file's transducers, which lines of hyphens part. */
  private readonly union = newState();
  private states = new Map<number, AttState>();
  private hasSeveral = false;

  constructor(private readonly direction: Direction) {}

  start(): AttState {
    return this.hasSeveral ? this.union : this.stateOf(0);
  }

  /** Returns what is wrong with the line, if anything. */
  readLine(fields: readonly string[], offset: number): string | undefined {
    if (fields[0].startsWith('-')) {
      this.states = new Map();
      this.hasSeveral = true;
      return undefined;
    }
    const isFinal = fields.length <= 2;
    const numbers = fields.slice(0, isFinal ? 1 : 2).map((field) => parseInt(field));
    const weight = parseWeight(fields.at(isFinal ? 1 : 4) || '0');
    if (numbers.some(Number.isNaN)) return 'a state must be a number';
    if (fields.length === 3) return 'a transition needs two states, an input and an output';
    if (weight === undefined) return 'a weight must be a number';

    const isFirst = this.states.size === 0;
    const [source, target] = numbers.map((number) => this.stateOf(number));
    if (isFirst)
      this.union.arcs.push({ pair: EPSILON_PAIR, target: source, weight: 0, kinds: 0, offset });
    if (isFinal) source.finalWeight ??= weight;
    else this.addArcs(source, target, fields.slice(2, 4), weight, offset);
    return undefined;
  }

  /** A symbol of several characters becomes a chain of arcs. */
  private addArcs(
    start: AttState,
    end: AttState,
    sides: string[],
    weight: number,
    offset: number,
  ): void {
    if (this.direction === 'rl') sides.reverse();
    const [inputs, outputs] = sides.map((side) => this.symbolsOf(side));
    const length = Math.max(inputs.length, outputs.length, 1);
    for (let index = 0, source = start; index < length; index++) {
      const isLast = index === length - 1;
      const input = inputs[index] ?? EPSILON;
      const pair = this.alphabet.addPair(input, outputs[index] ?? EPSILON);
      const target = isLast ? end : newState();
      source.arcs.push({ pair, target, weight: isLast ? weight : 0, kinds: kindOf(input), offset });
      source = target;
    }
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

  private stateOf(number: number): AttState {
    const state = this.states.get(number) ?? newState();
    this.states.set(number, state);
    return state;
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
