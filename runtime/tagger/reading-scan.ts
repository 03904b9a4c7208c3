import { DEAD, NO_LABEL, START, type LabelMatcher } from './label-matcher.js';

const PLUS = 0x2b;

/** What the label patterns make of a reading, or of its rest. One object is reused. */
export class ReadingScan {
  /** The label of the whole text. */
  label = NO_LABEL;
  /** The index of the last `+` before which the text has a label, and that label. */
  cut = 0;
  cutLabel = NO_LABEL;
  /** Whether the whole text is the start of some pattern. */
  startsPattern = false;

  constructor(private readonly matcher: LabelMatcher) {}

  get needsCut(): boolean {
    return this.label === NO_LABEL && this.cutLabel !== NO_LABEL;
  }

  get foundNothing(): boolean {
    return this.label === NO_LABEL && this.cutLabel === NO_LABEL;
  }

  run(text: string, start: number, end: number): void {
    const matcher = this.matcher;
    let state = START;
    this.cutLabel = NO_LABEL;
    for (let index = start; index < end && state !== DEAD; index = matcher.reached + 1) {
      if (text.charCodeAt(index) === PLUS && matcher.labelOf(state) !== NO_LABEL) {
        this.cut = index;
        this.cutLabel = matcher.labelOf(state);
      }
      state = matcher.step(state, text, index, end);
    }
    this.label = matcher.labelOf(state);
    this.startsPattern = state !== DEAD;
  }
}
