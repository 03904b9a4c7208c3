import { EPSILON, type Alphabet } from '../../../../automata/alphabet.js';
import { SequenceTable } from '../../../../automata/sequence-table.js';
import type { Transducer } from '../../../../automata/transducer.js';
import { WORD_ENDS } from '../model.js';
import { QUEUE_SIGN } from './lemma-filter.js';
import type { SymbolMatcher } from './sections.js';

const JOIN_SIGN = '+'.charCodeAt(0);
const COMPOUND_TAGS = ['<compound-only-L>', '<compound-R>'];

/** One way to read an analysis so far: the filter's state for the latest part, and for the first. */
interface Reading {
  readonly latest: number;
  readonly first: number;
}

/** The verdict on an analysis that nothing can save. */
export const HOPELESS = 0;

/**
 * A deterministic acceptor of the analyses that a lemma filter lets through, built as it is asked.
 * Of an analysis such as `take<vb>+it<prn># out`, each part must start an entry, and the last must
 * be one; the queue after `#` continues the first part. A verdict stands for a set of readings.
 */
export class AnalysisJudge {
  readonly start: number;
  private readonly verdicts = new SequenceTable();
  private readonly readings: (readonly Reading[])[] = [];
  /** By the filter's state, the verdict on an analysis of one part that leads there alone. */
  private readonly plainVerdicts: Int32Array;
  private readonly wordEnds: readonly (number | undefined)[];
  private readonly passedOver: readonly (number | undefined)[];

  constructor(
    private readonly filter: Transducer,
    private readonly matcher: SymbolMatcher,
    alphabet: Alphabet,
  ) {
    this.wordEnds = WORD_ENDS.map((tag) => alphabet.findTag(tag));
    this.passedOver = [EPSILON, ...COMPOUND_TAGS.map((tag) => alphabet.findTag(tag))];
    this.plainVerdicts = new Int32Array(filter.stateCount);
    this.verdictFor([]);
    this.start = this.verdictFor([{ latest: filter.initial, first: filter.initial }]);
  }

  accepts(verdict: number): boolean {
    return this.readings[verdict].some(({ latest }) => this.filter.finals[latest] === 1);
  }

  endsWord(symbol: number): boolean {
    return this.wordEnds.includes(symbol);
  }

  after(verdict: number, symbol: number): number {
    if (symbol <= 0 && this.passedOver.includes(symbol)) return verdict;
    const endsWord = symbol < 0 && this.endsWord(symbol);
    const next: Reading[] = [];
    for (const { latest, first } of this.readings[verdict]) {
      if (endsWord || symbol === JOIN_SIGN) next.push({ latest: this.filter.initial, first });
      if (!endsWord) this.addMoves(symbol === QUEUE_SIGN ? first : latest, first, symbol, next);
    }
    if (next.length === 0) return HOPELESS;
    const [{ latest, first }] = next;
    if (next.length > 1 || latest !== first) return this.verdictFor(next);
    return (this.plainVerdicts[latest] ||= this.verdictFor(next));
  }

  /** While the two states are the same, the latest part is the first. */
  private addMoves(latest: number, first: number, symbol: number, moves: Reading[]): void {
    const { firstTransition, labels, targets } = this.filter;
    for (let arc = firstTransition[latest]; arc < firstTransition[latest + 1]; arc++) {
      if (labels[arc] !== symbol && !this.matcher.matches(symbol, labels[arc])) continue;
      moves.push({ latest: targets[arc], first: first === latest ? targets[arc] : first });
    }
  }

  /** Adds what the filter reaches by reading nothing, and numbers the set. */
  private verdictFor(found: Reading[]): number {
    const { verdicts, filter } = this;
    const distinct = new Map<number, Reading>();
    for (const reading of found) {
      const key = reading.latest * filter.stateCount + reading.first;
      if (distinct.has(key)) continue;
      distinct.set(key, reading);
      this.addMoves(reading.latest, reading.first, EPSILON, found);
    }
    const readings = [...distinct.values()];
    readings.sort((one, other) => one.latest - other.latest || one.first - other.first);
    for (const { latest, first } of readings) {
      verdicts.push(latest);
      verdicts.push(first);
    }
    const verdict = verdicts.intern();
    this.readings[verdict] ??= readings;
    return verdict;
  }
}
