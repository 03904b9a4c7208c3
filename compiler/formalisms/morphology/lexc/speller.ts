import { EMPTY, type Fst, Labels } from '../../../automata/fst/fst.js';
import { adopt } from '../../../automata/fst/harmonise.js';
import { IntList } from '../../../automata/int-list.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import { compileRegex, type RegexScope } from '../regex/compile.js';
import { trailMark } from '../trail.js';
import { type Lexc, type LexcEntry, WORD_END } from './model.js';
import { remap } from './remap.js';
import { Tokeniser } from './tokeniser.js';

/** An entry as labels, which lie in the speller's `paths`, and its expression, which follows them. */
export interface Spelling {
  readonly entry: LexcEntry;
  readonly start: number;
  /** Equal to `start` only if the entry leads to no lexicon. */
  readonly end: number;
  readonly expression: Fst | undefined;
}

/** Turns entries into labels. The declarations and the names of the lexicons must stay the same. */
export class Speller {
  readonly labels = new Labels();
  readonly paths = new IntList();
  private readonly tokeniser: Tokeniser;
  private readonly declared: readonly string[];
  private readonly scope: RegexScope;
  private readonly lexicons = new Map<string, readonly Spelling[]>();
  private readonly inputs = new IntList();
  private readonly outputs = new IntList();

  constructor(
    { source, multichars, definitions, lexicons }: Lexc,
    readFile: RegexScope['readFile'],
    private readonly withTrail: boolean,
  ) {
    const defined = new Map<string, Fst>();
    this.scope = { definitions: defined, readFile };
    for (const { name, regex } of definitions) {
      defined.set(name, compileRegex(source, this.scope, regex.start, regex.end));
    }
    this.declared = multichars.map(({ name }) => name);
    this.tokeniser = new Tokeniser(this.labels, this.declared);
    for (const name of lexicons.keys()) this.lexicons.set(name, []);
  }

  get size(): number {
    return this.paths.length;
  }

  /** A lexicon that has not changed gets the very list that it got before. */
  spell({ lexicons, source }: Lexc): ReadonlyMap<string, readonly Spelling[]> {
    for (const { name, entries } of lexicons.values()) {
      const spell = (entry: LexcEntry): Spelling => this.spellingOf(entry, name, source);
      this.lexicons.set(name, remap(entries, this.lexicons.get(name) ?? [], entryOf, spell));
    }
    return this.lexicons;
  }

  /** The symbols and the labels as they first come in the entries, which orders the result's arcs. */
  labelsInUse(): Labels {
    const labels = new Labels();
    const isSeen = new Uint8Array(this.labels.inputs.length);
    const { items } = this.paths;
    const expressions: Fst[] = [];
    for (const spellings of this.lexicons.values()) {
      for (let index = 0; index < spellings.length; index++) {
        const { start, end, expression } = spellings[index];
        let place = start;
        while (place < end && isSeen[items[place]]) place++;
        if (place < end) this.note(items.subarray(start, end), labels, isSeen);
        if (expression === undefined) continue;
        for (const symbol of expression.labels.symbols) labels.symbol(symbol);
        expressions.push(expression);
      }
    }
    for (const symbol of this.declared) labels.symbol(symbol);
    // Only now are all the symbols known for which a `?` stands.
    for (const expression of expressions) adopt(expression, labels);
    return labels;
  }

  private note(path: Int32Array, labels: Labels, isSeen: Uint8Array): void {
    const { symbols, inputs, outputs, weights } = this.labels;
    for (const label of path) {
      labels.named(symbols[inputs[label]], symbols[outputs[label]], weights[label]);
      isSeen[label] = 1;
    }
  }

  private spellingOf(entry: LexcEntry, lexicon: string, source: SourceFile): Spelling {
    const { paths, labels } = this;
    const { regex, next } = entry;
    const start = paths.length;
    if (next !== WORD_END && !this.lexicons.has(next)) {
      return { entry, start, end: start, expression: undefined };
    }
    if (this.withTrail) paths.push(labels.named('', trailMark(entry.offset, lexicon)));
    this.addPath(entry);
    const expression = regex && compileRegex(source, this.scope, regex.start, regex.end);
    for (const symbol of expression?.labels.symbols ?? NO_SYMBOLS) labels.symbol(symbol);
    return { entry, start, end: paths.length, expression };
  }

  /** The sides are paired from the left. The first label, of at least one, has the weight. */
  private addPath({ upper, lower, weight }: LexcEntry): void {
    const { paths, labels, tokeniser } = this;
    const start = paths.length;
    const inputs = tokeniser.cut(upper, this.inputs);
    const outputs = upper === lower ? inputs : tokeniser.cut(lower, this.outputs);
    for (let index = 0; index < inputs.length || index < outputs.length; index++) {
      const input = index < inputs.length ? inputs.items[index] : EMPTY;
      const output = index < outputs.length ? outputs.items[index] : EMPTY;
      if (input === EMPTY && output === EMPTY) continue;
      paths.push(labels.label(input, output, paths.length === start ? weight : 0));
    }
    if (paths.length === start) paths.push(labels.label(EMPTY, EMPTY, weight));
  }
}

const NO_SYMBOLS: readonly string[] = [];

function entryOf({ entry }: Spelling): LexcEntry {
  return entry;
}
