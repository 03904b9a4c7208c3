import type { Tables } from '../tables.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { LexicalForm } from './lexical-form.js';
import { Lexicon } from './lexicon.js';
import { matchExactly, matchFolding } from './matching.js';
import { PrefixTree, ROOT, SHARED_STEPS } from './prefix-tree.js';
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

  /** Unlike `lt-proc -b`, this drops the tags that led into a longer entry without ending it. */
  private lookUp(source: string, mark: string): Translation | undefined {
    const { tree, form, results } = this;
    form.read(source);
    let prefix = tree.start(SHARED_STEPS);
    let match = ROOT;
    let queue = '';
    let hasTags = false;
    for (let index = 0; index < form.length; index++) {
      const symbol = form.symbols[index];
      hasTags ||= symbol <= 0;
      if (tree.endingOf(prefix) !== DEAD) prefix = tree.step(prefix, symbol);
      if (tree.endingOf(prefix) > NOT_FINAL) match = prefix;
      if (tree.endingOf(prefix) !== DEAD) continue;
      if (symbol > 0 || match === ROOT) return undefined;
      queue += form.textAt(index);
    }
    if (!hasTags && tree.endingOf(prefix) <= NOT_FINAL) return undefined;
    if (match === ROOT) return { target: '', queueLength: 0 };
    const casing = casingOfLemma(source);
    const finals = tree.finalsOf(match);
    const target = results.list(finals, casing & FIRST_UPPER ? casing : AS_WRITTEN, queue);
    return { target: mark + target, queueLength: queue.length };
  }
}
