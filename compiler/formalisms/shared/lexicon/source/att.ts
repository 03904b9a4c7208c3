/** Reads AT&T transducer text, as HFST and `lt-print` write it. */
import { graphOf } from '../../../../automata/graph.js';
import { Nfa, REJECT, START_STATE } from '../../../../automata/nfa.js';
import { CompileError, type Diagnostic } from '../../../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../../../core/source/source-file.js';
import type { CompiledDictionary } from '../compiled.js';
import { malformedAtt } from '../diagnostics.js';
import type { Direction } from '../model.js';
import type { AttTransducer } from './att-kinds.js';
import { AttSymbols } from './att-symbols.js';

const MOST_FAULTS = 20;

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
  return reader.dictionaryOf(reader.finish(source));
}

class AttReader extends AttSymbols {
  /** Its start state leads to each of the file's transducers, which lines of hyphens part. */
  private readonly nfa = new Nfa();
  /** By state: the last line that leads to it. */
  private readonly offsets = [0];
  private states: (number | undefined)[] = [];
  private isFirstLine = true;
  private hasSeveral = false;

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
    const chain = this.chainOf(tail);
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

  private stateOf(number: number): number {
    return (this.states[number] ??= this.addState());
  }

  private addState(): number {
    this.offsets.push(0);
    return this.nfa.addState();
  }
}
