/** The first half of compiling: select entries, resolve their names, and number symbol pairs. */
import { Alphabet } from '../../../../automata/alphabet.js';
import type { Nfa } from '../../../../automata/nfa.js';
import { pairLabel } from '../../../../automata/weighted.js';
import { CompileError, isError, type Diagnostic } from '../../../../core/source/diagnostic.js';
import type { Location } from '../../../../core/source/source-file.js';
import type { Attributes } from '../../../../core/source/xml-cursor.js';
import { diagnoseMissingParadigm } from './missing-paradigm.js';
import { invalidPattern, invalidWeight, inventedWildcard, nestedTooDeep } from '../diagnostics.js';
import { ANY_CHARACTER, ANY_TAG, FIELD_END, placeIn, WORD_ENDS } from '../model.js';
import type { Dictionary, Entry, Pair, Paradigm, ParadigmUse, Part, Section } from '../model.js';
import type { Equivalents } from '../source/acx.js';
import { instanceName, withInstances } from '../source/metaparadigms.js';
import { parseWeight } from '../source/weight.js';
import { Aligner } from './aligner.js';
import { parsePattern, PatternError } from './pattern.js';
import { isOffered, isSelected, sectionFilter, type Selection } from './selection.js';
import { Speller } from './speller.js';

const DEEPEST_NESTING = 200;

export interface CompileOptions extends Selection {
  readonly keepBoundaries?: boolean;
  readonly equivalents?: Equivalents;
}

/** An entry in one direction. */
export interface Path {
  readonly entry: Entry;
  readonly weight: number;
  readonly steps: readonly Step[];
}

/** A run of symbol pairs, or something with an automaton of its own. */
export type Step = number[] | Fragment;
export type Fragment = PatternPlan | ParadigmPlan;

export interface PatternPlan {
  readonly kind: 'pattern';
  readonly place: Location;
  readonly nfa: Nfa;
}

export interface ParadigmPlan {
  readonly kind: 'paradigm';
  readonly place: Location;
  readonly paths: readonly Path[];
  /** An earlier paradigm of the same name, which this one adds to. */
  readonly earlier: ParadigmPlan | undefined;
  readonly depth: number;
}

export function isPath(path: Path | undefined): path is Path {
  return path !== undefined;
}

export class Planner {
  readonly aligner: Aligner;
  private readonly speller: Speller;
  private readonly isWantedInSection: (entry: Entry) => boolean;
  /** A paradigm with no selected entry is here as undefined. */
  private readonly paradigms = new Map<string, ParadigmPlan | undefined>();
  private readonly patterns = new Map<string, PatternPlan>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly options: CompileOptions,
    private readonly diagnostics: Diagnostic[],
  ) {
    const { separable, tags } = dictionary;
    const builtIn = separable ? [ANY_TAG, ANY_CHARACTER, ...WORD_ENDS, FIELD_END] : [];
    const alphabet = new Alphabet([
      ...new Set([...builtIn, ...tags.map(({ name }) => `<${name}>`)]),
    ]);
    this.aligner = new Aligner(alphabet, options.equivalents ?? new Map(), separable);
    this.speller = new Speller(alphabet, options.keepBoundaries ?? false, diagnostics);
    this.isWantedInSection = sectionFilter(dictionary, options);
    for (const paradigm of withInstances(dictionary, (item) => isOffered(item, options))) {
      this.defineParadigm(paradigm);
    }
  }

  /** A path for each entry, or undefined for one that is left out. */
  planSection(section: Section): (Path | undefined)[] {
    const offered = isOffered(section, this.options);
    return section.entries.map((entry) =>
      offered && this.isWantedInSection(entry) ? this.planEntry(entry, undefined) : undefined,
    );
  }

  private defineParadigm(paradigm: Paradigm): void {
    const entries = paradigm.entries.filter((entry) => isSelected(entry, this.options));
    const paths = entries.map((entry) => this.planEntry(entry, paradigm)).filter(isPath);
    const earlier = this.paradigms.get(paradigm.name);
    const depth = 1 + paths.reduce(deepestUse, earlier?.depth ?? 0);
    if (depth > DEEPEST_NESTING) throw new CompileError(nestedTooDeep(paradigm, DEEPEST_NESTING));
    const plan: ParadigmPlan = { kind: 'paradigm', place: paradigm, paths, earlier, depth };
    this.paradigms.set(paradigm.name, paths.length > 0 ? plan : earlier);
  }

  /** An entry that uses an empty paradigm is dropped before any of its pairs is numbered. */
  private hasAllParadigms(entry: Entry, owner: Paradigm | undefined): boolean {
    let complete = true;
    for (const part of entry.parts) {
      if (part.kind !== 'paradigm' || this.paradigmOf(part) !== undefined) continue;
      complete = false;
      if (this.paradigms.has(instanceName(part))) continue;
      this.diagnostics.push(diagnoseMissingParadigm(this.dictionary, entry, part.name, owner));
    }
    return complete;
  }

  private planEntry(entry: Entry, owner: Paradigm | undefined): Path | undefined {
    if (entry.faults.length > 0) {
      this.diagnostics.push(...entry.faults);
      return undefined;
    }
    if (!this.hasAllParadigms(entry, owner)) return undefined;
    const known = this.diagnostics.length;
    const steps = entry.parts.map((part) => this.planPart(part, entry, owner?.arguments) ?? []);
    const written = entry.attributes.w;
    const weight = written ? parseWeight(written) : 0;
    if (weight === undefined)
      this.diagnostics.push(invalidWeight(placeIn(entry, 'w='), written ?? ''));
    const isFaulty = this.diagnostics.length > known && this.diagnostics.slice(known).some(isError);
    return isFaulty ? undefined : { entry, weight: weight ?? 0, steps };
  }

  private planPart(part: Part, entry: Entry, values: Attributes | undefined): Step | undefined {
    if (part.kind === 'pair') return this.planPair(part, entry, values);
    if (part.kind === 'paradigm') return this.paradigmOf(part);
    return this.patterns.get(part.expression) ?? this.planPattern(part.expression, entry);
  }

  private paradigmOf(use: ParadigmUse): ParadigmPlan | undefined {
    return this.paradigms.get(instanceName(use));
  }

  private planPair(pair: Pair, entry: Entry, values: Attributes | undefined): number[] {
    const { aligner, speller } = this;
    const left = speller.spell(pair.left, entry, values);
    const right = pair.right === pair.left ? left : speller.spell(pair.right, entry, values);
    const pairs =
      this.options.direction === 'lr' ? aligner.align(left, right) : aligner.align(right, left);
    if (this.dictionary.separable && pairs.some((each) => aligner.traitsOf(each).invents)) {
      this.diagnostics.push(inventedWildcard(entry));
    }
    return pairs;
  }

  private planPattern(expression: string, entry: Entry): PatternPlan | undefined {
    const { alphabet } = this.aligner;
    const place = placeIn(entry, '<re>');
    try {
      const nfa = parsePattern(expression, (symbol) => pairLabel(alphabet.addPair(symbol, symbol)));
      const plan: PatternPlan = { kind: 'pattern', place, nfa };
      this.patterns.set(expression, plan);
      return plan;
    } catch (cause) {
      if (!(cause instanceof PatternError)) throw cause;
      this.diagnostics.push(invalidPattern(place, cause.message));
      return undefined;
    }
  }
}

function deepestUse(depth: number, { steps }: Path): number {
  for (const step of steps) {
    if (!Array.isArray(step) && step.kind === 'paradigm') depth = Math.max(depth, step.depth);
  }
  return depth;
}
