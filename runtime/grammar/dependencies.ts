import type { Cohort } from './cohort.js';
import type { Engine } from './engine.js';
import type { InputLinks } from './grammar.js';
import { partsOf } from './reading.js';
import { END_TAG } from './tags/lexicon.js';

export const DEPENDENCY_TAG = /^#(0*[1-9]\d*)(?:->|→)(\d+)/;
export const RELATION_TAG = /^(?:ID|R:([^:]+)):(\d+)/;

/** A cohort's parent, if that is still among the windows in view. */
export function parentOf({ extras: { parent } }: Cohort): Cohort | undefined {
  return parent === undefined || parent.extras.isRemoved || parent.sentence.isPrinted
    ? undefined
    : parent;
}

export function descendsFrom(cohort: Cohort, ancestor: Cohort): boolean {
  const seen = new Set<Cohort>();
  for (let at: Cohort | undefined = cohort; at && !seen.has(at); at = parentOf(at)) {
    if (at === ancestor) return true;
    seen.add(at);
  }
  return false;
}

export function wouldLoop(parent: Cohort, child: Cohort): boolean {
  return parent === child || (child.extras.parent !== parent && descendsFrom(parent, child));
}

/** CG-3's test looks only at whether the parent's grandparent lies outside the new branch. */
export function wouldCross(parent: Cohort, child: Cohort): boolean {
  const low = Math.min(parent.number, child.number);
  const high = Math.max(parent.number, child.number);
  const above = parentOf(parent)?.extras.parent;
  return high - low > 1 && above !== undefined && (above.number < low || above.number > high);
}

export function detach(child: Cohort): void {
  const { parent } = child.extras;
  if (parent) parent.own().children = parent.extras.children.filter((each) => each !== child);
}

function link(parent: Cohort, child: Cohort): void {
  detach(child);
  child.own().parent = parent;
  const children = [...parent.extras.children, child];
  parent.own().children = children.sort((first, second) => first.number - second.number);
}

export function attach(engine: Engine, parent: Cohort, child: Cohort): void {
  link(parent, child);
  if (parent.sentence !== child.sentence) engine.hasSpanningDependency = true;
}

export function relate(cohort: Cohort, name: string, targets: readonly number[]): void {
  const sorted = [...new Set(targets)].sort((first, second) => first - second);
  (cohort.own().relations ??= new Map()).set(name, sorted);
}

interface NumberedCohort {
  readonly cohort: Cohort;
  readonly self: number;
  readonly parent: number;
}

interface NamedRelation {
  readonly cohort: Cohort;
  readonly name: string;
  readonly id: number;
}

/** Reads `#2->1`, `ID:7` and `R:name:7`, and links the cohorts once both ends have come. */
export class LinkReader implements InputLinks {
  private numbered: NumberedCohort[] = [];
  private relations: NamedRelation[] = [];
  private readonly identified = new Map<number, Cohort>();

  constructor(
    private readonly engine: Engine,
    private readonly readsDependencies: boolean,
  ) {}

  note(cohort: Cohort): void {
    const tags = cohort.word.readings.flatMap(partsOf).flatMap((part) => part.tags);
    let numbers: RegExpExecArray | null = null;
    for (const { text } of tags) {
      if (this.readsDependencies) numbers = DEPENDENCY_TAG.exec(text) ?? numbers;
      if (this.engine.settings.usesRelations) this.noteRelation(cohort, text);
    }
    if (numbers === null) return;
    this.numbered.push({ cohort, self: Number(numbers[1]), parent: Number(numbers[2]) });
    this.engine.hasDependencies = true;
  }

  resolve(): void {
    // A number that comes again starts a new tree.
    let tree = new Map<number, NumberedCohort>();
    const { last, current } = this.engine.queue;
    const isOpen = last !== current && !last?.last.word.readings[0].has(END_TAG);
    const waits = ({ cohort }: NumberedCohort): boolean => isOpen && cohort.sentence === last;
    for (const each of this.numbered.filter((other) => !waits(other))) {
      if (tree.has(each.self)) {
        linkTree(tree);
        tree = new Map();
      }
      tree.set(each.self, each);
    }
    linkTree(tree);
    this.numbered = this.numbered.filter(waits);
    for (const [id, { sentence }] of this.identified) {
      if (sentence.isPrinted) this.identified.delete(id);
    }
    this.relations = this.relations.filter(({ cohort, name, id }) => {
      const target = this.identified.get(id);
      if (target)
        relate(cohort, name, [...(cohort.extras.relations?.get(name) ?? []), target.number]);
      return target === undefined && !cohort.sentence.isPrinted;
    });
  }

  private noteRelation(cohort: Cohort, text: string): void {
    const match = RELATION_TAG.exec(text);
    if (match === null) return;
    cohort.own().relations ??= new Map();
    if (match[1] === undefined) this.identified.set(Number(match[2]), cohort);
    else this.relations.push({ cohort, name: match[1], id: Number(match[2]) });
  }
}

function linkTree(tree: ReadonlyMap<number, NumberedCohort>): void {
  for (const { cohort, self, parent } of tree.values()) {
    const head = parent === 0 ? cohort.sentence.cohorts[0] : tree.get(parent)?.cohort;
    if (head !== undefined && parent !== self) link(head, cohort);
  }
}
