// Compiles the sets that a reading's signature does not settle, and the sets that stand for tags.

import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import { quote } from '../../../core/codegen/quote.js';
import type { Grammar, GrammarTag, ListSet, TagSet } from '../model.js';
import { formulaCode } from './formulas.js';
import { allOf, anyOf, type FunctionKind, type ModuleParts } from './module.js';
import { hasGroups, isDynamic, SetFlag, termsOf } from './set-flags.js';
import type { SetIndex } from './sets.js';
import { TagCompiler, type Matching } from './tag-code.js';

type Entry = readonly GrammarTag[];
type Spelling = (tag: GrammarTag) => string;

const ARGUMENTS = 'reading, at, run';

/** Entries that begin alike give their beginning once. */
function tagsInOrder({ entries }: ListSet): GrammarTag[] {
  const tags = entries.flatMap((entry, index) => {
    const start = entry.findIndex((tag, at) => tag !== entries[index - 1]?.[at]);
    return start < 0 ? [] : entry.slice(start);
  });
  return tags.filter((tag, index) => tag !== tags[index - 1]);
}

export class SetCompiler {
  readonly tags: TagCompiler;
  private readonly names = new Map<string, string>();

  constructor(
    private readonly parts: ModuleParts,
    private readonly sets: SetIndex,
    { staticSets }: Grammar,
  ) {
    this.tags = new TagCompiler(
      parts,
      sets,
      (set) => this.items(set, ({ pattern }) => quote(pattern.text)),
      (name, captures) => {
        const set = staticSets.get(name);
        return set ? this.holds(set, { captures, unifies: false }) : 'false';
      },
    );
  }

  /** Whether a bit tells all that a rule needs to know of a set. */
  isExact(set: TagSet, captures: boolean): boolean {
    return !(this.sets.flags.of(set) & (SetFlag.Inexact | (captures ? SetFlag.Captures : 0)));
  }

  /** The name of a function that tells whether a reading is in a set, and meets some conditions. */
  member(set: TagSet, captures: boolean, ...conditions: (string | false)[]): string {
    const matching = { captures, unifies: false };
    if (!this.isExact(set, captures) && !conditions.some(Boolean))
      return this.declare(set, matching);
    const body = `return ${allOf(...conditions, this.holds(set, matching))};`;
    return this.parts.helper(this.kind('in', 'boolean'), [body], this.sets.describe(set));
  }

  /** The name of a function that gives the tags for a rule to add. */
  list(set: TagSet, expands = true): string {
    return this.texts(set, (tag) => (expands ? this.tags.text(tag) : quote(tag.pattern.text)));
  }

  /** The same for the variables to remove, where a pattern stands for the first that it fits. */
  variables(set: TagSet, hasPatterns: boolean): string {
    const spell: Spelling = (tag) => {
      if (!hasPatterns) return quote(tag.pattern.text);
      if (!tag.pattern.regex && tag.pattern.type !== TagType.Caseless) return this.tags.text(tag);
      return `...[...run.engine.variables.keys()].filter((name) => ${this.tags.names(tag, 'name')}).slice(0, 1)`;
    };
    return this.texts(set, spell);
  }

  /** The name of a function that finds in a reading the tags for a rule to take away. */
  locator(set: TagSet): string {
    const body = `return ${this.items(set, (tag) => this.tags.found(tag))};`;
    return this.parts.helper(
      this.kind('find', '(string | undefined)[]'),
      [body],
      this.sets.describe(set),
    );
  }

  private texts(set: TagSet, spell: Spelling): string {
    const kind = {
      prefix: 'tags',
      parameters: [`run: ${this.parts.type('Run')}`],
      result: 'string[]',
    };
    return this.parts.helper(kind, [`return ${this.items(set, spell)};`], this.sets.describe(set));
  }

  private kind(prefix: string, result: string): FunctionKind {
    const { parts } = this;
    const parameters = [
      `reading: ${parts.type('Reading')}`,
      `at: ${parts.type('Cohort')}`,
      `run: ${parts.type('Run')}`,
    ];
    return { prefix, parameters, result };
  }

  private holds(set: TagSet, matching: Matching): string {
    if (!matching.unifies && this.isExact(set, matching.captures)) {
      return `run.has(reading, ${this.sets.code(set)})`;
    }
    return `${this.declare(set, matching)}(${ARGUMENTS})`;
  }

  private declare(set: TagSet, matching: Matching): string {
    const key = `${this.sets.idOf(set)} ${matching.captures} ${matching.unifies}`;
    let name = this.names.get(key);
    if (name === undefined) {
      name = this.parts.identifiers.make('in', this.sets.describe(set));
      this.names.set(key, name);
      // The bit rules most readings out at once. A binding can narrow what is subtracted, though.
      const isBounded = set.kind === 'list' || !matching.unifies;
      const bound = isBounded && `run.has(reading, ${this.sets.code(set)})`;
      const body = `return ${allOf(bound, this.condition(set, matching))};`;
      this.parts.define(name, this.kind('in', 'boolean'), [body]);
    }
    return name;
  }

  private condition(set: TagSet, matching: Matching): string {
    const { parts, sets } = this;
    if (set.kind === 'list') return this.listCondition(set, matching);
    if (set.kind !== 'formula') {
      if (set.kind === 'unifiedTags') return this.holds(set.base, { ...matching, unifies: true });
      const operands = termsOf(set).map((term) => this.member(term.set, matching.captures));
      return parts.call(
        'tags/match',
        'unifiesSets',
        ARGUMENTS,
        sets.code(set),
        `[${operands.join(', ')}]`,
      );
    }
    const formula = formulaCode(set.terms, (operand) => this.holds(operand, matching));
    if (!matching.unifies) return formula;
    const rivals = new Set(set.terms.map((term) => sets.code(term.set)));
    return `run.trial.excludeRivals(${[formula, ...rivals].join(', ')})`;
  }

  private listCondition(set: ListSet, matching: Matching): string {
    if (this.sets.flags.of(set) & SetFlag.Everything) return 'true';
    const hasAll = (entry: Entry): string[] => entry.map((tag) => this.tags.holds(tag, matching));
    if (matching.unifies) {
      const list = this.sets.code(set);
      return anyOf(
        ...set.entries.map((entry, index) =>
          allOf(...hasAll(entry), `run.trial.unifies(${list}, ${index})`),
        ),
      );
    }
    // Each stretch of entries that a signature settles becomes one bit.
    const isSettled = (entry: Entry): boolean =>
      !entry.some((tag) => isDynamic(tag) || (matching.captures && hasGroups(tag)));
    const stretches: Entry[][] = [];
    set.entries.forEach((entry, index) => {
      if (index === 0 || !isSettled(entry) || !isSettled(set.entries[index - 1]))
        stretches.push([]);
      stretches[stretches.length - 1].push(entry);
    });
    return anyOf(
      ...stretches.map((entries) =>
        isSettled(entries[0])
          ? this.holds({ kind: 'list', entries }, matching)
          : allOf(...hasAll(entries[0])),
      ),
    );
  }

  /** An array with an item for each tag that a set stands for. */
  private items(set: TagSet, spell: Spelling, unifies = false): string {
    const { parts, sets } = this;
    const bound = (choices: readonly string[]): string =>
      parts.call('tags/match', 'bound', 'run', sets.code(set), `[${choices.join(', ')}]`);
    const array = (tags: Entry): string => `[${tags.map(spell).join(', ')}]`;
    if (set.kind === 'list')
      return unifies ? bound(set.entries.map(array)) : array(tagsInOrder(set));
    if (set.kind === 'unifiedTags') return this.items(set.base, spell, true);
    const operands = termsOf(set).map((term) =>
      this.items(term.set, spell, unifies && set.kind === 'formula'),
    );
    const all = set.kind === 'formula' ? `[...${operands.join(', ...')}]` : bound(operands);
    return parts.call('tags/match', 'withoutRepeats', all);
  }
}
