/** Lists a dictionary's forms as `lt-expand` does, in its order and with its omissions. */
import type { DictionaryVariants } from '../../../core/resource.js';
import { CompileError, type Diagnostic } from '../../../core/source/diagnostic.js';
import type { Attributes } from '../../../core/source/xml-cursor.js';
import { diagnoseMissingParadigm } from './compile/missing-paradigm.js';
import { admits, isOffered } from './compile/selection.js';
import { tooManyForms } from './diagnostics.js';
import { MARKER_SIGNS, paradigmUses, separableTag, WORD_END } from './model.js';
import type { Dictionary, Direction, Entry, EntryList, Marker } from './model.js';
import type { Pair, Paradigm, Pattern, Side } from './model.js';
import { instanceName, withInstances } from './source/metaparadigms.js';

/** Stands before the text of a `<re>`, which is not expanded. */
export const PATTERN_MARK = '__REGEXP__';

const MOST_FORMS = 5_000_000;
const SEPARATORS = { both: ':', lr: ':>:', rl: ':<:' };
const SPECIAL_IN_TEXT = /(?<!^)[\^$/<>{}\\*@#+~:]/g;
const SPECIAL_IN_PATTERN = /(\\[^]?)|[\^$/<>{}*@#+~:]/g;

export interface ExpandOptions {
  readonly variants: DictionaryVariants;
  readonly keepBoundaries?: boolean;
}

/** Both sides are escaped as in the stream. */
interface Spelling {
  readonly left: string;
  readonly right: string;
}

export interface Form extends Spelling {
  readonly direction: Direction | 'both';
  /** The entry of a section that it comes from: a `Location`, with its lemma in `attributes.lm`. */
  readonly entry: Entry;
}

type Spellings = Record<Form['direction'], readonly Spelling[]>;

const DIRECTIONS = ['both', 'lr', 'rl'] as const;
const NONE: Spellings = { both: [], lr: [], rl: [] };

/** Throws a `CompileError` with all of the dictionary's faults before it yields any form. */
export function* expandDictionary(dictionary: Dictionary, options: ExpandOptions): Generator<Form> {
  const expander = new Expander(dictionary, options);
  for (const entry of expander.entries) {
    const spellings = expander.expand(entry, undefined);
    for (const direction of DIRECTIONS) {
      for (const { left, right } of spellings[direction]) yield { left, right, direction, entry };
    }
  }
}

/** A line of `lt-expand`, without its end. */
export function formatForm({ left, right, direction }: Form): string {
  return left + SEPARATORS[direction] + right;
}

class Expander {
  /** Those of the sections. */
  readonly entries: readonly Entry[];
  private readonly paradigms = new Map<string, Spellings>();
  private readonly faults: Diagnostic[] = [];

  constructor(
    private readonly dictionary: Dictionary,
    private readonly options: ExpandOptions,
  ) {
    const offered = (item: Entry | EntryList): boolean => isOffered(item, options);
    for (const paradigm of withInstances(dictionary, offered)) this.define(paradigm);
    this.entries = dictionary.sections.filter(offered).flatMap((list) => this.soundEntries(list));
    if (this.faults.length > 0) throw new CompileError(this.faults);
  }

  expand(entry: Entry, values: Attributes | undefined): Spellings {
    let spellings = { ...NONE, [this.directionOf(entry) ?? 'both']: [{ left: '', right: '' }] };
    for (const part of entry.parts) {
      if (part.kind === 'paradigm') {
        spellings = inflect(spellings, this.paradigms.get(instanceName(part)) ?? NONE, entry);
      } else {
        const ending = [this.spellPart(part, values)];
        spellings = byDirection((direction) => cross(spellings[direction], ending, entry));
      }
    }
    return spellings;
  }

  private define(paradigm: Paradigm): void {
    const all = [this.paradigms.get(paradigm.name) ?? NONE];
    let count = 0;
    for (const entry of this.soundEntries(paradigm, paradigm)) {
      const spellings = this.expand(entry, paradigm.arguments);
      count += spellings.both.length + spellings.lr.length + spellings.rl.length;
      if (count > MOST_FORMS) throw new CompileError(tooManyForms(paradigm, MOST_FORMS));
      all.push(spellings);
    }
    const joined = byDirection((direction) => all.flatMap((spellings) => spellings[direction]));
    this.paradigms.set(paradigm.name, joined);
  }

  private soundEntries({ entries }: EntryList, owner?: Paradigm): Entry[] {
    return entries.filter((entry) => {
      if (this.directionOf(entry) === undefined) return false;
      const missing = paradigmUses(entry)
        .filter((use) => !this.paradigms.has(instanceName(use)))
        .map(({ name }) => diagnoseMissingParadigm(this.dictionary, entry, name, owner));
      this.faults.push(...entry.faults, ...missing);
      return missing.length === 0;
    });
  }

  /** Another variant's entry is still read, though not written. Undefined if it is neither. */
  private directionOf(entry: Entry): Form['direction'] | undefined {
    const { r: restriction, i: ignored, v: variant, vl, vr } = entry.attributes;
    const { variants } = this.options;
    if (ignored === 'yes' || !isOffered(entry, this.options)) return undefined;
    const hasVariant = admits(variant, variants.v);
    const hasLeft = admits(vl, variants.vl);
    const hasRight = admits(vr, variants.vr);
    if (!hasLeft && !hasRight) return undefined;
    if (restriction === 'LR') return hasRight ? 'lr' : undefined;
    if (restriction === 'RL') return hasVariant && hasLeft ? 'rl' : undefined;
    if (!hasVariant || !hasLeft) return 'lr';
    return hasRight ? 'both' : 'rl';
  }

  private spellPart(part: Pair | Pattern, values: Attributes | undefined): Spelling {
    if (part.kind === 'pair') {
      return { left: this.spellSide(part.left, values), right: this.spellSide(part.right, values) };
    }
    const escape = (sign: string, escaped?: string): string => escaped ?? `\\${sign}`;
    const text = PATTERN_MARK + part.expression.replace(SPECIAL_IN_PATTERN, escape);
    return { left: text, right: text };
  }

  private spellSide(side: Side, values: Attributes | undefined): string {
    const spell = (token: string | Marker): string =>
      typeof token === 'string'
        ? token.replace(SPECIAL_IN_TEXT, '\\$&')
        : this.spellMarker(token, values);
    return side.map(spell).join('');
  }

  private spellMarker(marker: Marker, values: Attributes | undefined): string {
    const { name, attributes } = marker;
    if (name === 's') return `<${attributes.n}>`;
    if (name === 'sa') return values?.sa ? `<${values.sa}>` : '';
    if (name === 'd') return WORD_END;
    if (name === 'm' && this.options.keepBoundaries !== true) return '';
    return MARKER_SIGNS.get(name) ?? separableTag(marker) ?? values?.[name] ?? '';
  }
}

function byDirection(make: (direction: Form['direction']) => readonly Spelling[]): Spellings {
  return { both: make('both'), lr: make('lr'), rl: make('rl') };
}

/**
 * In an entry with no `r`, the reference joins a one-way stem to one-way endings only, and so
 * leaves out some forms that the compiled dictionary has.
 */
function inflect(stems: Spellings, endings: Spellings, entry: Entry): Spellings {
  const { r: restriction } = entry.attributes;
  if (restriction === 'LR' || restriction === 'RL') {
    const own = restriction === 'LR' ? 'lr' : 'rl';
    const oneWay = cross(stems[own], endings[own], entry);
    return { ...NONE, [own]: oneWay.concat(cross(stems[own], endings.both, entry)) };
  }
  return byDirection((direction) => {
    const all = direction === 'both' ? stems.both : stems[direction].concat(stems.both);
    return cross(all, endings[direction], entry);
  });
}

function cross(stems: readonly Spelling[], endings: readonly Spelling[], entry: Entry): Spelling[] {
  if (stems.length * endings.length > MOST_FORMS) {
    throw new CompileError(tooManyForms(entry, MOST_FORMS));
  }
  const spellings: Spelling[] = [];
  for (const stem of stems) {
    for (const { left, right } of endings) {
      spellings.push({ left: stem.left + left, right: stem.right + right });
    }
  }
  return spellings;
}
