import { START, type LabelMatcher } from '../../../../runtime/tagger/label-matcher.js';
import { EPSILON, type Alphabet } from '../../../automata/alphabet.js';

/** More parts than this are told apart no further, so that a cycle of compounds ends. */
const MOST_PARTS = 4;

/** How far labelling has got in a reading. Readings with one `Progress` get the same labels, however they go on. */
export class Progress {
  readonly next = new Map<number, Progress>();

  constructor(
    readonly id: number,
    /** The matcher's state from the reading's start, and from after each `+`. */
    readonly states: readonly number[],
    /** Stands for the labels that those had reached at each `+`. */
    readonly cuts: string,
    /** Stands for the labels of the reading, if it ends here. */
    readonly outcome: number,
  ) {}
}

/** Follows the labelling of readings symbol by symbol, as a dictionary writes them. */
export class ProgressTracker {
  readonly start: Progress;
  private readonly known = new Map<string, Progress>();
  private readonly outcomes = new Map<string, number>();

  constructor(
    private readonly matcher: LabelMatcher,
    private readonly alphabet: Alphabet,
  ) {
    this.start = this.intern([START], '');
  }

  step(progress: Progress, symbol: number): Progress {
    if (symbol === EPSILON) return progress;
    let next = progress.next.get(symbol);
    if (next === undefined)
      progress.next.set(symbol, (next = this.follow(progress, this.alphabet.text(symbol))));
    return next;
  }

  private follow({ states, cuts }: Progress, text: string): Progress {
    const stepped = states.map((state) => this.matcher.step(state, text, 0, text.length));
    if (text !== '+' || states.length === MOST_PARTS) return this.intern(stepped, cuts);
    return this.intern([...stepped, START], this.withLabels(cuts, states));
  }

  private withLabels(cuts: string, states: readonly number[]): string {
    return `${cuts};${states.map((state) => this.matcher.labelOf(state)).join()}`;
  }

  private intern(states: readonly number[], cuts: string): Progress {
    const key = `${cuts} ${states.join()}`;
    let progress = this.known.get(key);
    if (progress === undefined) {
      const labels = this.withLabels(cuts, states);
      const outcome = this.outcomes.get(labels) ?? this.outcomes.size;
      this.outcomes.set(labels, outcome);
      this.known.set(key, (progress = new Progress(this.known.size, states, cuts, outcome)));
    }
    return progress;
  }
}
