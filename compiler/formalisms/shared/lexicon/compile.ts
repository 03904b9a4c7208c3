import { EPSILON_PAIR, type Alphabet } from '../../../automata/alphabet.js';
import type { Dfa } from '../../../automata/dfa.js';
import { graft } from '../../../automata/graft.js';
import { minimise } from '../../../automata/minimise.js';
import type { Transducer } from '../../../automata/transducer.js';
import { CompileError, isError, type Diagnostic } from '../../../core/source/diagnostic.js';
import { OpeningChecker } from './check/openings.js';
import { Assembler } from './compile/assembler.js';
import { findEdits, isEmpty, type SectionEdit } from './compile/edit.js';
import { PairOrder } from './compile/pair-order.js';
import { isPath, Planner, type CompileOptions, type Path } from './compile/plan.js';
import { addWordEndPair, appendWordEnds } from './compile/word-ends.js';
import type { CompiledDictionary } from './compiled.js';
import type { Dictionary } from './model.js';

/**
 * Does what `lt-comp` does: the same symbol pairs in the same order, and the same minimal automata.
 * It keeps its work, so that it can follow an edit of a few entries quickly.
 */
export class Compilation {
  readonly diagnostics: Diagnostic[] = [];
  private readonly planner: Planner;
  private readonly assembler: Assembler;
  private readonly openings: OpeningChecker;
  private readonly paradigmPairCount: number;
  /** By section, then by entry; undefined for an entry that is left out. */
  private readonly paths: (Path | undefined)[][];
  /** By name: sections that share a name are one. */
  private readonly automata = new Map<string, Dfa>();
  private isEdited = false;

  constructor(
    private dictionary: Dictionary,
    readonly options: CompileOptions,
  ) {
    this.planner = new Planner(dictionary, options, this.diagnostics);
    this.assembler = new Assembler(this.planner.aligner);
    this.openings = new OpeningChecker(this.assembler, options.direction);
    this.paradigmPairCount = this.planner.aligner.alphabet.pairCount;
    this.paths = dictionary.sections.map((section) => this.planner.planSection(section));
    for (const paths of this.paths) this.checkOpenings(paths.filter(isPath));
    if (this.diagnostics.some(isError)) throw new CompileError(this.diagnostics);
    for (const section of dictionary.sections) {
      if (this.automata.has(section.name)) continue;
      this.automata.set(section.name, this.assembler.assemble(section, this.pathsOf(section.name)));
    }
  }

  /** Follows the file to its next version. If it says no, the compilation is of no further use. */
  update(dictionary: Dictionary): boolean {
    const edits = dictionary.separable ? undefined : findEdits(this.dictionary, dictionary);
    if (edits === undefined) return false;
    this.dictionary = dictionary;
    this.isEdited = true;
    return edits.every((edit, index) => isEmpty(edit) || this.applyEdit(edit, index));
  }

  result(): CompiledDictionary {
    const { alphabet, finish } = this.isEdited ? this.renumbering() : this.firstNumbering();
    const sections = [...this.automata]
      .filter(([, dfa]) => dfa.labels.length > 0)
      .map(([name, dfa]) => ({
        name,
        transducer: finish(this.assembler.labels.toTransducer(dfa)),
      }));
    return { letters: this.dictionary.letters, alphabet, sections };
  }

  private firstNumbering(): Numbering {
    const alphabet = this.planner.aligner.alphabet.clone();
    if (!this.dictionary.separable) return { alphabet, finish: (transducer) => transducer };
    const wordEnd = addWordEndPair(alphabet);
    return { alphabet, finish: (transducer) => appendWordEnds(transducer, wordEnd) };
  }

  private renumbering(): Numbering {
    const order = new PairOrder(this.assembler, this.paradigmPairCount);
    for (const paths of this.paths) for (const path of paths) if (path) order.visit(path);
    return { alphabet: order.alphabet, finish: (transducer) => order.apply(transducer) };
  }

  /** Builds anew only the words that begin with the same symbol pair as an edited entry. */
  private applyEdit({ start, removed, added }: SectionEdit, index: number): boolean {
    const section = this.dictionary.sections[index];
    const before = this.paths[index];
    const fresh = this.planner.planSection({ ...section, entries: added });
    this.checkOpenings(fresh.filter(isPath));
    const stock = this.automata.get(section.name);
    if (this.diagnostics.length > 0 || stock === undefined) return false;

    const stale = before.slice(start, start + removed.length);
    this.paths[index] = before.slice(0, start).concat(fresh, before.slice(start + removed.length));
    const touched = new Set(stale.concat(fresh).filter(isPath).map(firstPair));
    const isIsolated = [...touched].every((pair) => this.planner.aligner.isIsolated(pair));
    const isReplaced = (pair: number): boolean => !isIsolated || touched.has(pair);
    const paths = this.pathsOf(section.name).filter(
      (path) => isReplaced(firstPair(path)) || firstPair(path) === EPSILON_PAIR,
    );
    const scion = this.assembler.assemble(section, paths);
    const grafted = graft(stock, scion, (label) => isReplaced(this.assembler.labels.pairOf(label)));
    this.automata.set(section.name, minimise(grafted));
    return true;
  }

  private pathsOf(name: string): Path[] {
    const { sections } = this.dictionary;
    const lists = this.paths.filter((_paths, index) => sections[index].name === name);
    return lists.reduce((all, paths) => all.concat(paths)).filter(isPath);
  }

  private checkOpenings(paths: readonly Path[]): void {
    for (const path of paths) {
      const fault = this.openings.check(path);
      if (fault !== undefined) this.diagnostics.push(fault);
    }
  }
}

interface Numbering {
  readonly alphabet: Alphabet;
  readonly finish: (transducer: Transducer) => Transducer;
}

/** `EPSILON_PAIR` if the entry begins with a paradigm or a pattern, and so with any pair. */
function firstPair({ steps }: Path): number {
  const first = steps[0];
  return Array.isArray(first) && first.length > 0 ? first[0] : EPSILON_PAIR;
}
