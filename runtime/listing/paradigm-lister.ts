import { NO_INPUT, NOT_FINAL, START_STATE, targetOf } from '../dictionary/layout.js';
import { Lexicon } from '../dictionary/lexicon.js';
import { TranslationError } from '../errors.js';
import type { StageContext, TextStage } from '../stream/stage.js';
import { readPattern, type Slot } from './form-pattern.js';

const LONGEST_PATTERN = 500;
const MOST_FORMS = 5_000_000;

export interface ListerOptions {
  /** True where the lexical forms are what the dictionary writes, and not what it reads. */
  readonly isAnalyser: boolean;
  readonly sorts: boolean;
  /** The tags that `<*>` does not stand for. */
  readonly excluded: readonly string[];
}

type Form = readonly [lexical: string, surface: string];

/** The places that a match may be at, given that it may skip a slot that repeats. */
function reachable(places: readonly number[], slots: readonly Slot[]): number[] {
  const all = new Set(places);
  for (const place of all) if (slots[place]?.repeats) all.add(place + 1);
  return [...all].sort((one, other) => one - other);
}

function compare(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

/** `lt-paradigm`: for each line, the forms whose lexical side matches it, and then an empty line. */
export class ParadigmLister implements TextStage {
  readonly reads = 'text';
  private readonly lexicon: Lexicon;
  private pending = '';

  constructor(
    private readonly context: StageContext,
    private readonly options: ListerOptions,
  ) {
    this.lexicon = new Lexicon(context.tables);
  }

  process(text: string): void {
    const lines = (this.pending + text).split('\n');
    this.pending = lines.pop() ?? '';
    for (const line of lines) this.context.out.text(`${this.listing(line)}\n`);
  }

  finish(): void {
    const line = this.pending;
    this.pending = '';
    if (line !== '') this.context.out.text(this.listing(line));
  }

  private listing(line: string): string {
    if (line.length > LONGEST_PATTERN) {
      throw new TranslationError(`a pattern may have at most ${LONGEST_PATTERN} characters`);
    }
    const forms = this.formsMatching(readPattern(line, this.lexicon, this.options.excluded));
    if (this.options.sorts) {
      forms.sort((one, other) => compare(one[0], other[0]) || compare(one[1], other[1]));
    }
    return [...new Set(forms.map((form) => `${form.join(':')}\n`))].join('');
  }

  private formsMatching(slots: readonly Slot[]): Form[] {
    const { lexicon } = this;
    const { inputs, outputs, labels, targets } = lexicon;
    const sides = this.options.isAnalyser ? [outputs, inputs] : [inputs, outputs];
    const forms: Form[] = [];
    const onPath = new Set<string>();
    const barren = new Set<string>();
    let cutLoops = 0;
    const visit = (
      state: number,
      places: readonly number[],
      lexical: string,
      surface: string,
    ): void => {
      const key = `${state} ${places.join()}`;
      // A loop, as of a regular expression, is not gone round.
      if (onPath.has(key)) return void cutLoops++;
      if (barren.has(key)) return;
      if (forms.length + cutLoops > MOST_FORMS) {
        throw new TranslationError(`a pattern may match at most ${MOST_FORMS} forms`);
      }
      const before = forms.length + cutLoops;
      onPath.add(key);
      const isFinal = lexicon.endingOf(state) !== NOT_FINAL;
      if (isFinal && places.includes(slots.length)) forms.push([lexical, surface]);
      for (let arc = state; arc < lexicon.arcsEnd(state); arc++) {
        const [symbol, other] = sides.map((side) =>
          side[labels[arc]] === NO_INPUT ? 0 : side[labels[arc]],
        );
        const moved = places
          .filter((place) => slots[place]?.symbols.has(symbol))
          .map((place) => (slots[place].repeats ? place : place + 1));
        if (symbol !== 0 && moved.length === 0) continue;
        const next = symbol === 0 ? places : reachable(moved, slots);
        visit(
          targetOf(arc, targets[arc]),
          next,
          lexical + lexicon.textOf(symbol),
          surface + lexicon.textOf(other),
        );
      }
      onPath.delete(key);
      if (forms.length + cutLoops === before) barren.add(key);
    };
    visit(START_STATE, reachable([0], slots), '', '');
    return forms;
  }
}
