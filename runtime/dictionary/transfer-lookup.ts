import type { Tables } from '../tables.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { LexicalForm } from './lexical-form.js';
import { Lexicon } from './lexicon.js';
import { matchExactly, matchFolding } from './matching.js';
import { PrefixTree, SHARED_STEPS } from './prefix-tree.js';
import { AS_WRITTEN, casingOfLemma, FIRST_UPPER, Results } from './results.js';

export interface Translation {
  /** The translations with slashes between them, or the source after `@`. */
  readonly target: string;
  /** The length of the source's last tags, which no entry read and each translation was given. */
  readonly queueLength: number;
}

/** The look-up that `apertium-transfer` makes itself when no `lt-proc -b` comes before it. */
export class TransferLookup {
  private readonly tree: PrefixTree;
  private readonly results: Results;
  private readonly form: LexicalForm;

  constructor(tables: Tables, caseSensitive = false) {
    const lexicon = new Lexicon(tables);
    this.tree = new PrefixTree(lexicon, caseSensitive ? matchExactly : matchFolding);
    this.results = new Results(this.tree.paths);
    this.form = new LexicalForm(lexicon);
  }

  /** `source` is what stands between a unit's `^` and `$`. */
  translate(source: string): Translation {
    if (source.startsWith('*')) return { target: source, queueLength: 0 };
    const mark = source.startsWith('=') ? '=' : '';
    const found = this.lookUp(source.slice(mark.length), mark);
    return found ?? { target: `@${source}`, queueLength: 0 };
  }

  /** The prefixes of the form that start some entry, by their length. */
  private trailOfForm(): number[] {
    const { tree, form } = this;
    const trail = [tree.start(SHARED_STEPS)];
    while (trail.length <= form.length) {
      const next = tree.step(trail[trail.length - 1], form.symbols[trail.length - 1]);
      if (tree.endingOf(next) === DEAD) break;
      trail.push(next);
    }
    return trail;
  }

  /** Unlike `lt-proc -b`, this drops the tags that led into a longer entry without ending it. */
  private lookUp(source: string, mark: string): Translation | undefined {
    const { tree, form, results } = this;
    form.read(source);
    const trail = this.trailOfForm();
    const followed = trail.length - 1;
    const entryLength = trail.findLastIndex((prefix) => tree.endingOf(prefix) > NOT_FINAL);
    const leftOver = form.symbols.slice(followed, form.length);
    if (form.hasTags ? leftOver.some((symbol) => symbol > 0) : entryLength < form.length) {
      return undefined;
    }
    if (entryLength < 0) return leftOver.length > 0 ? undefined : { target: '', queueLength: 0 };
    const casing = casingOfLemma(source);
    const queue = form.streamFrom(followed);
    const finals = tree.finalsOf(trail[entryLength]);
    const target = results.list(finals, casing & FIRST_UPPER ? casing : AS_WRITTEN, queue);
    return { target: mark + target, queueLength: queue.length };
  }
}
