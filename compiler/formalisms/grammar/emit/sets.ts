import { ALL_PARTS } from '../../../../runtime/grammar/reading.js';
import { JOINED } from '../../../../runtime/grammar/sets.js';
import { formKind, TagKind } from '../../../../runtime/grammar/tags/lexicon.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import type { Table } from '../../../../runtime/tables.js';
import { Operator, type GrammarTag, type ListSet, type TagSet, type Term } from '../model.js';
import { alternativesOf, formulaCode } from './formulas.js';
import type { ModuleParts } from './module.js';
import { isDynamic, SetFlag, SetFlags, termsOf } from './set-flags.js';
import { TagIndex, textTable } from './tags.js';

const LONGEST_DESCRIPTION = 40;

/** Flattens rows into one table, with the table that `rowStarts` reads. */
export function rowTables(
  name: string,
  rows: readonly (readonly number[])[],
): Record<string, Table> {
  return {
    [name]: Int32Array.from(rows.flat()),
    [`${name}Lengths`]: Int32Array.from(rows, (row) => row.length),
  };
}

/** The tags that a signature can vouch for. The others count as matched. */
function isFeature(tag: GrammarTag): boolean {
  const { type } = tag.pattern;
  return !isDynamic(tag) && type !== TagType.AnyLemma && type !== TagType.AnyWordform;
}

function isLexical({ pattern }: GrammarTag): boolean {
  return pattern.type <= TagType.Caseless && formKind(pattern.text) >= TagKind.Lemma;
}

function shareOf(tag: GrammarTag): number {
  return isLexical(tag) ? 0.001 : isFeature(tag) && tag.pattern.type !== TagType.Star ? 0.2 : 1;
}

/** An entry is filed under its rarest tag, as far as one can tell. That comes first. */
function leadFirst(entry: readonly GrammarTag[]): GrammarTag[] {
  const features = entry.filter(isFeature);
  const lead = features.find(isLexical) ?? features.at(-1);
  return lead === undefined ? [] : [lead, ...features.filter((tag) => tag !== lead)];
}

/** Numbers the sets and tags that generated code uses, and makes their tables. */
export class SetIndex {
  readonly flags = new SetFlags();
  /** The members of the generated enums `Sets` and `Tags`. */
  readonly setMembers = new Map<TagSet, string>();
  readonly tagMembers = new Map<GrammarTag, string>();
  private readonly ids = new Map<TagSet, number>();
  private readonly tags = new Set<GrammarTag>();
  private readonly views = new Map<string, { view: TagSet; set: TagSet; part: number }>();
  private readonly viewNames = new Map<TagSet, string>();
  /** The place of each set's function among the formulas. */
  private readonly formulas = new Map<TagSet, number>();
  private readonly breadths = new Map<TagSet, number>();
  private readonly singletons = new Map<GrammarTag, TagSet>();

  constructor(
    private readonly parts: ModuleParts,
    private readonly names: ReadonlyMap<TagSet, string>,
  ) {
    this.ids.set({ kind: 'list', entries: [] }, JOINED);
  }

  /** A guess, up to 1, at how many cohorts have a set: a word is rarer than a part of speech. */
  breadthOf(set: TagSet): number {
    let breadth = this.breadths.get(set);
    if (breadth === undefined) {
      const shares =
        set.kind === 'list'
          ? set.entries.map((entry) => entry.reduce((all, tag) => all * shareOf(tag), 1))
          : alternativesOf(termsOf(set)).map((terms) =>
              terms.reduce(
                (all, term) =>
                  all * (term.operator < Operator.Except ? this.breadthOf(term.set) : 1),
                1,
              ),
            );
      breadth = Math.min(
        1,
        shares.reduce((all, share) => all + share, 0),
      );
      this.breadths.set(set, breadth);
    }
    return breadth;
  }

  idOf(set: TagSet): number {
    const known = this.ids.get(set);
    if (known !== undefined) return known;
    if (set.kind === 'list')
      for (const tag of set.entries.flat().filter(isFeature)) this.tags.add(tag);
    else for (const term of termsOf(set)) this.idOf(term.set);
    this.ids.set(set, this.ids.size);
    return this.ids.size - 1;
  }

  /** How generated code names a set. */
  code(set: TagSet | undefined): string {
    if (set === undefined) return this.parts.use('sets', 'NO_SET');
    this.idOf(set);
    if (!this.setMembers.has(set)) {
      this.setMembers.set(set, this.parts.identifiers.make('is', this.describe(set)));
    }
    return `Sets.${this.setMembers.get(set)}`;
  }

  tagCode(tag: GrammarTag): string {
    this.tags.add(tag);
    if (!this.tagMembers.has(tag)) {
      this.tagMembers.set(tag, this.parts.identifiers.make('tag', tag.pattern.text));
    }
    return `Tags.${this.tagMembers.get(tag)}`;
  }

  /**
   * A set that a reading is in if one of its parts is in `set`. It is defined here as it is for
   * readings with one part; the runtime works it out for the others.
   */
  view(set: TagSet, part: number): TagSet {
    if (part === 0) return set;
    const key = `${this.idOf(set)} ${part}`;
    const known = this.views.get(key);
    if (known !== undefined) return known.view;
    const view: TagSet =
      part === ALL_PARTS
        ? { kind: 'formula', terms: [{ operator: Operator.Or, set }] }
        : { kind: 'list', entries: [] };
    this.views.set(key, { view, set, part });
    this.viewNames.set(view, `${this.describe(set)} in ${part === ALL_PARTS ? 'parts' : 'a part'}`);
    return view;
  }

  singleton(tag: GrammarTag): TagSet {
    const set = this.singletons.get(tag) ?? { kind: 'list', entries: [[tag]] };
    this.singletons.set(tag, set);
    return set;
  }

  /** Declares a function for each formula that is more than a union. Call it once all rules are made. */
  declareFormulas(): string[] {
    const { parts } = this;
    const names: string[] = [];
    for (const set of this.ids.keys()) {
      if (set.kind === 'list' || this.flags.of(set) & SetFlag.Everything) continue;
      const terms = termsOf(set).filter((term) => this.bounds(term));
      if (terms.every(({ operator }) => operator === Operator.Or)) continue;
      const kind = {
        prefix: 'formula',
        parameters: [`bits: ${parts.type('Signature')}`],
        result: 'boolean',
      };
      const code = formulaCode(terms, (operand) =>
        parts.call('sets', 'inSet', 'bits', this.code(operand)),
      );
      this.formulas.set(set, names.length);
      names.push(parts.helper(kind, [`return ${code};`], this.describe(set)));
    }
    return names;
  }

  /** Call it once all code is made. */
  indexTags(): TagIndex {
    const numbers = new Map([...this.tags].map((tag, number) => [tag, number]));
    const roles = new Map<GrammarTag, string>();
    const singledOut = new Set(this.tagMembers.keys());
    for (const [set, id] of this.ids) {
      for (const [lead, ...others] of set.kind === 'list' ? set.entries.map(leadFirst) : []) {
        roles.set(
          lead,
          `${roles.get(lead) ?? ''} ${id}:${others.map((tag) => numbers.get(tag)).join()}`,
        );
        for (const tag of others) singledOut.add(tag);
      }
    }
    // Words that stand in the same lists are one to the grammar, and so share their signatures.
    return new TagIndex([...this.tags], (tag) =>
      singledOut.has(tag) ? undefined : roles.get(tag),
    );
  }

  tables(tags: TagIndex): Record<string, Table> {
    const views = [...this.views.values()]
      .sort((first, second) => first.part - second.part)
      .flatMap(({ view, set, part }) => [this.idOf(view), this.idOf(set), part]);
    const sets = [...this.ids.keys()];
    const leadRows: number[][] = Array.from({ length: tags.size + 1 }, () => []);
    const followerRows: number[][] = sets.map(() => []);
    sets.forEach((set, id) => {
      if (this.flags.of(set) & SetFlag.Everything) leadRows[tags.size].push(id, 0);
      else if (set.kind === 'list') addLeads(leadRows, id, set, tags);
      else {
        // A formula can hold only where the rarest operand of one of its alternatives does.
        const follower = this.formulas.has(set) ? ~id : id;
        for (const terms of alternativesOf(termsOf(set))) {
          const needed = terms
            .filter(({ operator }) => operator < Operator.Except)
            .map((term) => term.set);
          const rarest = needed.reduce((best, each) =>
            this.breadthOf(each) < this.breadthOf(best) ? each : best,
          );
          followerRows[this.idOf(rarest)].push(follower);
        }
      }
    });
    return {
      ...rowTables('leads', leadRows),
      ...rowTables('followers', followerRows),
      formulaOf: Int32Array.from(sets, (set) => this.formulas.get(set) ?? 0),
      views: Int32Array.from(views),
      plainTags: textTable(tags.plain),
      caselessTags: textTable(tags.caseless),
    };
  }

  /** The bit of an inexact set is only an upper bound, and so cannot be subtracted. */
  private bounds({ operator, set }: Term): boolean {
    return operator < Operator.Except || !(this.flags.of(set) & SetFlag.Inexact);
  }

  /** A set without a name is named after its first contents. */
  describe(set: TagSet, depth = 0): string {
    const name = this.names.get(set) ?? this.viewNames.get(set);
    if (name !== undefined || depth > 2) return name ?? 'set';
    if (set.kind === 'unifiedTags' || set.kind === 'unifiedSets') {
      return `same ${this.describe(set.base, depth + 1)}`;
    }
    const words =
      set.kind === 'list'
        ? set.entries.slice(0, 3).map((entry) => entry.map((tag) => tag.pattern.text).join(' '))
        : termsOf(set)
            .slice(0, 3)
            .map(
              (term) =>
                `${['or', 'and', 'not', 'not'][term.operator]} ${this.describe(term.set, depth + 1)}`,
            );
    const text = set.kind === 'list' ? words.join(' or ') : words.join(' ').slice('or '.length);
    return text
      .replace('>>>', 'start')
      .replace('<<<', 'end')
      .replace(/^\*$/, 'any')
      .slice(0, LONGEST_DESCRIPTION);
  }
}

function addLeads(rows: number[][], id: number, { entries }: ListSet, tags: TagIndex): void {
  const known = new Set<string>();
  for (const entry of entries) {
    const ids = leadFirst(entry).map((tag) => tags.idOf(tag));
    const [lead = tags.size, ...others] = ids;
    if (known.size < known.add(ids.join()).size) rows[lead].push(id, others.length, ...others);
  }
}
