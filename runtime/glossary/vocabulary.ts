import { NO_INPUT, NOT_FINAL, START_STATE, targetOf } from '../dictionary/layout.js';
import { Lexicon } from '../dictionary/lexicon.js';
import type { Tables } from '../tables.js';
import { parseReading, tagsText, type Reading } from './reading.js';

/** These bound a walk into entries that are regular expressions. */
const LONGEST_PATH = 300;
const MOST_STEPS = 200_000;

/** What wakes the post-generator. */
const WAKE = 0x7e;

export interface Form extends Reading {
  /** It may start with the `~` that wakes the post-generator. */
  readonly surface: string;
}

/** What the target language's dictionary knows of a word. It walks the generator's tables. */
export class Vocabulary {
  private readonly lexicon: Lexicon | undefined;

  constructor(tables: Tables | undefined) {
    this.lexicon = tables?.has('shapes') ? new Lexicon(tables) : undefined;
  }

  hasTag(tag: string): boolean {
    return (this.lexicon?.tagSymbol(tagsText([tag])) ?? 0) !== 0;
  }

  /** The forms whose reading is `start` and then only tags. */
  formsOf(start: string): Form[] {
    return this.walk(start, 'reading');
  }

  /** The forms that are spelt so. */
  formsSpelt(surface: string): Form[] {
    return this.walk(surface, 'surface').filter(({ joined }) => joined === '');
  }

  private walk(text: string, side: 'reading' | 'surface'): Form[] {
    const { lexicon } = this;
    if (lexicon === undefined) return [];
    const { labels, inputs, outputs, targets } = lexicon;
    const wanted = Array.from(text.matchAll(/<[^>]+>|./gsu), ([each]) =>
      each.length > 2 ? lexicon.tagSymbol(each) : each.codePointAt(0),
    );
    const forms: Form[] = [];
    let steps = 0;
    const visit = (
      state: number,
      matched: number,
      reading: string,
      surface: string,
      depth: number,
    ): void => {
      if (depth > LONGEST_PATH || ++steps > MOST_STEPS) return;
      if (matched === wanted.length && lexicon.endingOf(state) !== NOT_FINAL) {
        forms.push({ ...parseReading(reading), surface });
      }
      for (let arc = state; arc < lexicon.arcsEnd(state); arc++) {
        const input = inputs[labels[arc]] === NO_INPUT ? 0 : inputs[labels[arc]];
        // A tag on the surface side is a generation preference.
        const output = Math.max(0, outputs[labels[arc]]);
        const symbol = side === 'reading' ? input : output === WAKE ? 0 : output;
        const isFree = symbol === 0 || (symbol < 0 && matched === wanted.length);
        if (!isFree && symbol !== wanted[matched]) continue;
        const [read, written] = [reading + lexicon.textOf(input), surface + lexicon.textOf(output)];
        visit(targetOf(arc, targets[arc]), matched + (isFree ? 0 : 1), read, written, depth + 1);
      }
    };
    visit(START_STATE, 0, '', '', 0);
    return forms.filter(({ tags }) => tags.length > 0);
  }
}
