import { ALL_PARTS } from '../../../../runtime/grammar/reading.js';
import { Operator, SetFlag } from '../../../../runtime/grammar/sets.js';
import { formKind, TagKind } from '../../../../runtime/grammar/tags/lexicon.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import type { Table } from '../../../../runtime/tables.js';
import type { GrammarTag, ListSet, TagSet } from '../model.js';
import type { ModuleParts } from './module.js';
import { isDynamic, SetFlags, termsOf } from './set-flags.js';
import { TagIndex, textTable } from './tags.js';

const LONGEST_DESCRIPTION = 40;

/** Flattens rows into one table, with a table of where each row starts and the last ends. */
export function packRows(
  rows: readonly (readonly number[])[],
): [cells: Int32Array, starts: Int32Array] {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.length));
  return [Int32Array.from(rows.flat()), starts];
}

/** The tags that a signature can vouch for. The others count as matched. */
function isFeature(tag: GrammarTag): boolean {
  const { type } = tag.pattern;
  return !isDynamic(tag) && type !== TagType.AnyLemma && type !== TagType.AnyWordform;
}

export function isLexical({ pattern }: GrammarTag): boolean {
  return pattern.type <= TagType.Caseless && formKind(pattern.text) >= TagKind.Lemma;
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
  private readonly singletons = new Map<GrammarTag, TagSet>();

  constructor(
    private readonly parts: ModuleParts,
    private readonly names: ReadonlyMap<TagSet, string>,
  ) {}

  idOf(set: TagSet): number {
    const known = this.ids.get(set);
    if (known !== undefined) return known;
    if (set.kind === 'list') for (const tag of set.entries.flat()) this.tags.add(tag);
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

  /** Call it once all code is made. */
  indexTags(): TagIndex {
    for (const { placeholders } of this.tags) for (const [, set] of placeholders) this.idOf(set);
    return new TagIndex([...this.tags]);
  }

  tables(tags: TagIndex): Record<string, Table> {
    const views = [...this.views.values()].flatMap(({ view, set, part }) => [
      this.idOf(view),
      this.idOf(set),
      part,
    ]);
    const sets = [...this.ids.keys()];
    const [setCells, setStarts] = packRows(sets.map((set) => this.rowOf(set, tags)));
    const leadRows: number[][] = Array.from({ length: tags.size + 1 }, () => []);
    const formulas: number[] = [];
    sets.forEach((set, id) => {
      if (this.flags.of(set) & SetFlag.Everything) leadRows[tags.size].push(id, 0);
      else if (set.kind === 'list') addLeads(leadRows, id, set, tags);
      else formulas.push(id);
    });
    const [leads, leadStarts] = packRows(leadRows);
    return {
      ...{ setCells, setStarts, leads, leadStarts },
      setFlags: Uint8Array.from(sets, (set) => this.flags.of(set)),
      views: Int32Array.from(views),
      formulas: Int32Array.from(formulas),
      plainTags: textTable(tags.plain),
      caselessTags: textTable(tags.caseless),
    };
  }

  private rowOf(set: TagSet, tags: TagIndex): number[] {
    return set.kind === 'list'
      ? set.entries.flatMap((entry) => [entry.length, ...entry.map((tag) => tags.idOf(tag))])
      : termsOf(set).flatMap((term) => [term.operator, this.idOf(term.set)]);
  }

  /** A set without a name is named after its first contents. */
  private describe(set: TagSet, depth = 0): string {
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

/** Each entry is filed under its rarest tag, as far as one can tell. */
function addLeads(rows: number[][], id: number, { entries }: ListSet, tags: TagIndex): void {
  for (const entry of entries) {
    const features = entry.filter(isFeature);
    const lead = features.find(isLexical) ?? features.at(-1);
    const others = features.filter((tag) => tag !== lead).map((tag) => tags.idOf(tag));
    rows[lead === undefined ? tags.size : tags.idOf(lead)].push(id, others.length, ...others);
  }
}
