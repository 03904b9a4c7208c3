import { NO_INPUT, NOT_FINAL, START_STATE, targetOf } from '../dictionary/layout.js';
import { Lexicon } from '../dictionary/lexicon.js';
import { BoundedCache } from '../stream/bounded-cache.js';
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
  private readonly spelt = new BoundedCache<string, Form[]>(64);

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
    // A term asks for its words once for each part of speech.
    let forms = this.spelt.get(surface);
    if (forms === undefined)
      this.spelt.set(
        surface,
        (forms = this.walk(surface, 'surface').filter(({ joined }) => joined === '')),
      );
    return forms;
  }

  private walk(text: string, side: 'reading' | 'surface'): Form[] {
    const { lexicon } = this;
    if (lexicon === undefined) return [];
    const { labels, inputs, outputs, targets } = lexicon;
    const wanted = Array.from(text.matchAll(/<[^>]+>|./gsu), ([each]) =>
      each.length > 2 ? lexicon.tagSymbol(each) : each.codePointAt(0),
    );
    const forms: Form[] = [];
    const path: number[] = [];
    const inputOf = (label: number): number => (inputs[label] === NO_INPUT ? 0 : inputs[label]);
    // A tag on the surface side is a generation preference.
    const outputOf = (label: number): number => Math.max(0, outputs[label]);
    const spell = (symbolOf: (label: number) => number): string =>
      path.reduce((sofar, label) => sofar + lexicon.textOf(symbolOf(label)), '');
    let steps = 0;
    const visit = (state: number, matched: number): void => {
      if (path.length > LONGEST_PATH || ++steps > MOST_STEPS) return;
      const isWhole = matched === wanted.length;
      if (isWhole && lexicon.endingOf(state) !== NOT_FINAL)
        forms.push({ ...parseReading(spell(inputOf)), surface: spell(outputOf) });
      const [next, end] = [isWhole ? 0 : wanted[matched], lexicon.arcsEnd(state)];
      for (let arc = state; arc < end; arc++) {
        const label = labels[arc];
        const symbol =
          side === 'reading' ? inputOf(label) : outputs[label] === WAKE ? 0 : outputOf(label);
        const isFree = symbol === 0 || (symbol < 0 && isWhole);
        if (!isFree && symbol !== next) continue;
        path.push(label);
        visit(targetOf(arc, targets[arc]), isFree ? matched : matched + 1);
        path.pop();
      }
    };
    visit(START_STATE, 0);
    return forms.filter(({ tags }) => tags.length > 0);
  }
}
