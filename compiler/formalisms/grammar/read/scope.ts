import { Operator } from '../model.js';
import type { BuildContext } from '../../../core/context.js';
import type { Place } from '../../../core/source/diagnostic.js';
import { forbiddenByOption, redefinition, undefinedName } from '../diagnostics.js';
import type { Grammar, RuleOption, Section, TagSet, Test } from '../model.js';
import type { Scanner } from './scanner.js';
import { SetPool } from './set-pool.js';
import { strictnessOf, TagPool, type SourceTag } from './tags.js';

const BUILT_IN_SETS = [
  '_TARGET_',
  '_MARK_',
  '_ATTACHTO_',
  '_LEFT_',
  '_RIGHT_',
  '_ENCL_',
  '_SAME_BASIC_',
  ...[...'123456789'].map((digit) => `_C${digit}_`),
];
const UNIFIED_NAME = /^(\$\$|&&)(?:(\d+):)?(?!\$\$|&&)(.+)$/s;

export interface Definition<Value> {
  readonly value: Value;
  readonly place: Place;
  isUsed: boolean;
}

export interface RuleOptions {
  readonly options: Set<RuleOption>;
  part: number;
}

/** All that the statements read so far have defined or switched on. Included files share it. */
export class Scope {
  readonly tags = new TagPool();
  readonly pool = new SetPool(this.tags);
  readonly sets = new Map<string, Definition<TagSet>>();
  private readonly aliases = new Set<string>();
  readonly templates = new Map<string, Definition<Test>>();
  /** Templates may be used before they are defined. */
  readonly templateUses: { name: string; place: Place; alternatives: Test[] }[] = [];
  readonly staticNames: string[] = [];
  readonly options = new Set<string>();
  readonly strictTags = new Set<string>();
  readonly listTags = new Set<string>();
  section: Section = 'before';
  sectionCount = 0;
  sectionOptions: RuleOptions = { options: new Set(), part: 0 };
  hasMappingPrefix = false;
  /** How many rules with braces are open. */
  depth = 0;
  /** Under INCLUDE STATIC, rules and sections are passed over. */
  readsOnlySets = false;

  constructor(
    readonly grammar: Grammar,
    readonly context: BuildContext,
    /** CG-2's reading of NOT, which covers the linked tests too. */
    readonly notNegates: boolean,
  ) {
    for (const name of BUILT_IN_SETS) this.define(name, this.singleton(name, ''), '', true);
    const sides = ['_LEFT_', '_RIGHT_'].map((name) => ({
      operator: Operator.Or,
      set: this.lookUp(name, ''),
    }));
    this.define('_PAREN_', this.pool.formula(sides), '', true);
  }

  readTag(scanner: Scanner, closer: '' | ')'): SourceTag {
    const { place } = scanner;
    const tag = this.tags.read(scanner.tag(closer), place);
    const option = this.strictTags.size > 0 ? strictnessOf(tag) : undefined;
    const isChecked = option === '' || (option !== undefined && this.options.has(option));
    if (isChecked && !this.strictTags.has(tag.parts.text)) {
      this.context.report(forbiddenByOption(place, `the tag ${tag.parts.text}`, 'STRICT-TAGS'));
    }
    return tag;
  }

  /** To CG-3, `SET A = B` only gives B another name, which hides every other definition of A. */
  makeAlias(name: string): void {
    this.sets.delete(name);
    this.aliases.add(name);
  }

  /** A second definition with the same contents is no fault. */
  define(name: string, set: TagSet, place: Place, isUsed = false): void {
    const known = this.sets.get(name);
    if (known === undefined) this.sets.set(name, { value: set, place, isUsed });
    else if (known.value !== set && !this.aliases.has(name)) {
      this.context.report(redefinition(place, `the set "${name}"`));
    }
    if (!this.grammar.setNames.has(set)) this.grammar.setNames.set(set, name);
  }

  lookUp(name: string, place: Place): TagSet {
    const known = this.sets.get(name);
    if (known !== undefined) {
      known.isUsed = true;
      return known.value;
    }
    const [, sign, label = '', base] = UNIFIED_NAME.exec(name) ?? [];
    if (base !== undefined) {
      const kind = sign === '$$' ? 'unifiedTags' : 'unifiedSets';
      return this.pool.unified(kind, this.lookUp(base, place), label);
    }
    if (this.strictTags.has(name) || this.listTags.has(name)) return this.singleton(name, place);
    this.context.report(undefinedName(place, 'set', name));
    return this.pool.list([]);
  }

  private singleton(spelling: string, place: Place): TagSet {
    return this.pool.list([[this.tags.read(spelling, place)]]);
  }
}
