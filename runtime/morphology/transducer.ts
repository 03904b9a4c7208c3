/**
 * The tables of an `hfst-proc` stage. The arcs of a state run from `firstArc[state]` on, sorted by
 * input. An arc's label indexes `inputs`, `outputs`, `weights` and `flags`. `finals` has 0 for a
 * state that is not final, and else 1 more than the label that holds its weight. Symbol 0 is empty.
 */
import { TranslationError } from '../errors.js';
import type { Table, Tables } from '../tables.js';
import { applyFlag, type FlagOperation, type FlagSetting } from './flags.js';
import { spell } from './results.js';

/** One way through the transducer: its last step, and the way that it extends. */
export interface Path {
  readonly state: number;
  readonly parent: Path | undefined;
  readonly output: number;
  readonly weight: number;
  readonly setting: FlagSetting;
}

const MOST_PATHS = 1 << 20;

export class Transducer {
  readonly names: readonly string[];
  /** The names as the stream writes them. */
  readonly spellings: readonly string[];
  readonly initial: readonly Path[];
  private readonly symbols = new Map<string, number>();
  /** By their first character, longest first. */
  private readonly longNames = new Map<string, string[]>();
  private readonly flags: readonly (FlagOperation | null)[];
  private readonly tables: Readonly<
    Record<'firstArc' | 'labels' | 'targets' | 'finals' | 'inputs' | 'outputs' | 'weights', Table>
  >;

  constructor(tables: Tables) {
    const { names, flags } = JSON.parse(tables.text('names')) as {
      names: string[];
      flags: (FlagOperation | null)[];
    };
    this.names = names;
    this.spellings = names.map((name) => spell(name, false));
    this.flags = flags;
    const [firstArc, labels, targets, finals, inputs, outputs, weights] = [
      ...['firstArc', 'labels', 'targets', 'finals', 'inputs', 'outputs', 'weights'],
    ].map((name) => tables.numbers(name));
    this.tables = { firstArc, labels, targets, finals, inputs, outputs, weights };
    names.forEach((name, symbol) => name !== '' && this.symbols.set(name, symbol));
    const long = names.filter((name) => [...name].length > 1);
    // A letter with a combining accent is one symbol as a capital too, so that it can be folded.
    long.push(...long.flatMap((name) => (name.length === 2 ? name.toUpperCase() : [])));
    for (const name of long.sort((one, other) => other.length - one.length)) {
      this.longNames.set(name[0], [...(this.longNames.get(name[0]) ?? []), name]);
    }
    this.initial = this.closed([
      { state: 0, parent: undefined, output: 0, weight: 0, setting: [] },
    ]);
  }

  /** The longest symbol that starts at `index`, or else the character there. */
  tokenAt(text: string, index: number): string {
    const long = this.longNames.get(text[index])?.find((name) => text.startsWith(name, index));
    return long ?? String.fromCodePoint(text.codePointAt(index) ?? 0);
  }

  /** The paths that go on by reading `token`, or its small letter if case `folds`. */
  step(paths: readonly Path[], token: string, folds: boolean): Path[] {
    const symbol = this.symbols.get(token);
    const small = folds && token.length <= 2 ? this.symbols.get(token.toLowerCase()) : undefined;
    const next: Path[] = [];
    for (const path of paths) {
      if (symbol !== undefined) this.follow(path, symbol, next);
      if (small !== undefined && small !== symbol) this.follow(path, small, next);
    }
    return this.closed(next);
  }

  isFinal({ state }: Path): boolean {
    return this.tables.finals[state] !== 0;
  }

  weightOf({ state, weight }: Path): number {
    return Math.fround(weight + this.tables.weights[this.tables.finals[state] - 1]);
  }

  private closed(paths: Path[]): Path[] {
    for (let index = 0; index < paths.length; index++) {
      if (index > MOST_PATHS)
        throw new TranslationError('The transducer has a loop that reads nothing.');
      this.follow(paths[index], 0, paths);
    }
    return paths;
  }

  private follow(parent: Path, symbol: number, paths: Path[]): void {
    const { firstArc, labels, targets, inputs, outputs, weights } = this.tables;
    const end = firstArc[parent.state + 1];
    let arc = firstArc[parent.state];
    for (let above = symbol === 0 ? arc : end; arc < above;) {
      const middle = (arc + above) >> 1;
      if (inputs[labels[middle]] < symbol) arc = middle + 1;
      else above = middle;
    }
    for (; arc < end && inputs[labels[arc]] === symbol; arc++) {
      const label = labels[arc];
      const flag = this.flags[label];
      const setting = flag ? applyFlag(parent.setting, flag) : parent.setting;
      if (setting === undefined) continue;
      const weight = Math.fround(parent.weight + weights[label]);
      paths.push({ state: targets[arc], parent, output: outputs[label], weight, setting });
    }
  }
}
