// Compiles single tags into expressions over `reading`, `at` and `run`.

import type { Arithmetic } from '../../../../runtime/grammar/tags/arithmetic.js';
import type { Comparison } from '../../../../runtime/grammar/tags/numeric.js';
import { foldCase, TagType, type TagPattern } from '../../../../runtime/grammar/tags/pattern.js';
import { quote } from '../../../core/codegen/quote.js';
import type { GrammarTag, TagSet } from '../model.js';
import { allOf, type ModuleParts } from './module.js';
import { hasGroups } from './set-flags.js';
import type { SetIndex } from './sets.js';
import { regexCode } from './tags.js';

const MATCH = 'tags/match';

const WILDCARDS: Readonly<Partial<Record<TagType, string>>> = {
  [TagType.AnyLemma]: 'reading.lemma',
  [TagType.AnyWordform]: 'at.word.form.text',
};

export interface Matching {
  /** The rule needs what regular expressions capture. */
  readonly captures: boolean;
  /** The tag is under `$$`. */
  readonly unifies: boolean;
}

export class TagCompiler {
  /** @param spell The expression for the text that a set stands for in a varstring. */
  constructor(
    private readonly parts: ModuleParts,
    private readonly sets: SetIndex,
    private readonly spell: (set: TagSet) => string,
    private readonly namedSet: (name: string, captures: boolean) => string,
  ) {}

  /** Whether the reading has the tag. */
  holds(tag: GrammarTag, { captures, unifies }: Matching): string {
    const { parts } = this;
    const { pattern } = tag;
    const { type, text, regex } = pattern;
    switch (type) {
      case TagType.AnyLemma:
      case TagType.AnyWordform:
      case TagType.AnySecondary:
        if (unifies) return `run.trial.agrees(${quote(text)}, ${this.found(tag)})`;
        return `${this.found(tag)} !== undefined`;
      case TagType.Numeric:
      case TagType.Varstring:
        return `${this.found(tag)} !== undefined`;
      case TagType.LineRegex:
        return this.fits(pattern, parts.call(MATCH, 'lineOf', 'reading'));
      case TagType.Meta:
        return regex ? allOf("at.text !== ''", this.fits(pattern, 'at.text')) : 'false';
      case TagType.Variable:
      case TagType.LocalVariable:
        return this.variable(pattern);
      case TagType.NamedSet:
        return this.namedSet(text, captures);
      case TagType.LeftParenthesis:
        return parts.call(MATCH, 'isParenthesis', 'run', 'at', "'left'");
      case TagType.RightParenthesis:
        return parts.call(MATCH, 'isParenthesis', 'run', 'at', "'right'");
      case TagType.Enclosure:
        return parts.call('enclosures', 'hidesAfter', 'run.engine', 'at');
      case TagType.Target:
        return 'at === run.trial.target';
      case TagType.Mark:
        return 'at === run.trial.mark';
      case TagType.AttachTo:
        return 'at === run.trial.attachTo';
      case TagType.Context:
        return `at === run.frame?.contexts[${Number(text[2]) - 1}]`;
      case TagType.SameBasic:
        return parts.call(MATCH, 'isSameBasic', 'run', 'reading');
      case TagType.Star:
      case TagType.FailFast:
        return 'false';
      default:
        if (captures && hasGroups(tag)) return `${this.found(tag)} !== undefined`;
        return `run.has(reading, ${this.sets.code(this.sets.singleton(tag))})`;
    }
  }

  /** The text of the reading's tag that a tag matches. A plain tag stands for itself. */
  found(tag: GrammarTag): string {
    const { parts } = this;
    const { type, text, regex, comparison } = tag.pattern;
    if (comparison !== undefined) {
      return parts.call(MATCH, 'findNumber', 'reading', 'at', this.comparison(comparison));
    }
    if (regex !== undefined && (type === TagType.Regex || type === TagType.LooseRegex)) {
      const find = type === TagType.Regex ? 'findWhole' : 'findLoose';
      return parts.call(MATCH, find, 'run', 'reading', this.regex(regex));
    }
    if (type === TagType.Varstring) {
      return parts.call('tags/varstring', 'findBuilt', 'reading', 'at', 'run', this.built(tag));
    }
    if (type === TagType.AnySecondary) return parts.call(MATCH, 'firstSecondary', 'reading');
    if (type === TagType.Caseless)
      return parts.call(MATCH, 'findTag', 'reading', this.sets.tagCode(tag));
    return WILDCARDS[type] ?? quote(text);
  }

  /** The text of a tag that a rule adds. */
  text(tag: GrammarTag): string {
    return tag.pattern.type === TagType.Varstring
      ? `${this.built(tag)}.text`
      : quote(tag.pattern.text);
  }

  /** Whether a text, which is no tag of a reading, is what a tag asks for. */
  names(tag: GrammarTag, subject: string): string {
    if (tag.pattern.type === TagType.Star) return 'true';
    if (tag.pattern.type !== TagType.Varstring) return this.fits(tag.pattern, subject);
    return this.parts.call('tags/pattern', 'matchesText', this.built(tag), subject);
  }

  private fits({ type, text, regex }: TagPattern, subject: string): string {
    const { parts } = this;
    if (regex !== undefined) return parts.call(MATCH, 'capture', 'run', this.regex(regex), subject);
    if (type !== TagType.Caseless) return `${subject} === ${quote(text)}`;
    return `${parts.call('tags/pattern', 'foldCase', subject)} === ${quote(foldCase(text))}`;
  }

  private regex(regex: RegExp): string {
    return this.parts.constant('regex', regexCode(regex));
  }

  private variable({ type, text, name, value }: TagPattern): string {
    const { parts } = this;
    const variables = type === TagType.Variable ? 'run.engine.variables' : 'run.variablesOf(at)';
    const isPattern = name !== undefined && (name.regex || name.type === TagType.Caseless);
    const held = isPattern
      ? parts.call(MATCH, 'variableLike', variables, `(name) => ${this.fits(name, 'name')}`)
      : `${variables}.get(${quote(text)})`;
    if (value === undefined) return `${held} !== undefined`;
    return parts.call(MATCH, 'isValue', held, `(value) => ${this.fits(value, 'value')}`);
  }

  private comparison({ key, range, value, formula }: Comparison): string {
    const number = formula === undefined ? value : this.arithmetic(formula, key);
    return `{ key: ${quote(key)}, range: ${range}, value: ${number} }`;
  }

  private arithmetic(sum: Arithmetic, key: string): string {
    const { parts } = this;
    if (typeof sum === 'number') return `${sum}`;
    if (typeof sum === 'string') {
      return parts.call(MATCH, sum === 'MIN' ? 'least' : 'greatest', 'at', quote(key));
    }
    const [name, ...operands] = sum;
    const [first, second] = operands.map((operand) => this.arithmetic(operand, key));
    if (second !== undefined) return `(${first} ${name === '^' ? '**' : name} ${second})`;
    return `${parts.use('tags/arithmetic', 'OPERATIONS')}.${name}(${first}, 0)`;
  }

  /** `%U` and its like work on all that follows them, so the text is built from its end. */
  private built({ pattern, placeholders }: GrammarTag): string {
    const { parts } = this;
    const named = new Map(placeholders);
    const pieces = pattern.text.split(/(%[uUlL]|\$[1-9]|\{[^{}]*\})/).filter(Boolean);
    const terms = pieces.reduceRight<string[]>((rest, piece) => {
      const set = named.get(piece);
      const tail = rest.join(' + ') || "''";
      if (piece === '%U' || piece === '%L')
        return [`(${tail}).to${piece === '%U' ? 'Upper' : 'Lower'}Case()`];
      if (piece === '%u' || piece === '%l') {
        return [parts.call('tags/varstring', piece === '%u' ? 'upperFirst' : 'lowerFirst', tail)];
      }
      if (/^\$[1-9]$/.test(piece))
        return [parts.call('tags/varstring', 'captured', 'run', piece[1]), ...rest];
      if (set === undefined) return [quote(piece), ...rest];
      return [parts.call('tags/varstring', 'withCaptures', 'run', this.spell(set)), ...rest];
    }, []);
    return parts.call('tags/varstring', 'built', 'run', terms.join(' + '));
  }
}
