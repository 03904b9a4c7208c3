import { Operator } from '../model.js';
import type { TagParts } from '../../../../runtime/grammar/tags/syntax.js';
import type { ByteReader } from '../../../core/binary/byte-reader.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { invalidTag } from '../diagnostics.js';
import {
  DEEPEST_NESTING,
  operandsOf,
  type Grammar,
  type GrammarTag,
  type TagSet,
} from '../model.js';
import { tagOf } from '../read/tags.js';
import { Fields, readText, Register } from './records.js';

/** The bits of a tag's type that its spelling shows, by position. */
const PREFIX_BITS = { 'VAR:': 3, 'META:': 4, 'SET:': 23, 'VSTR:': 24, 'LVAR:': 22 };
const MODIFIER_BITS = [
  [11, 'i'],
  [12, 'r'],
  [15, 'r'],
  [16, 'v'],
  [31, 'l'],
] as const;
const FAIL_FAST_BIT = 10;
/** Before this revision, the bit of `LVAR:` had another meaning. */
const REVISION_WITH_LOCALS = 13893;

const UNIFIES_TAGS = 1 << 2;
const UNIFIES_SETS = 1 << 3;
const IS_STATIC = 1 << 7;

const OPERATORS: ReadonlyMap<number, Operator> = new Map([
  [3, Operator.Or],
  [4, Operator.And],
  [5, Operator.Except],
  [8, Operator.FailFast],
]);

function partsOf(type: number, bare: string, regex: string): TagParts {
  const has = (bit: number): boolean => ((type >>> bit) & 1) === 1;
  const prefix = Object.entries(PREFIX_BITS).find(([, bit]) => has(bit))?.[0] ?? '';
  const modifiers = MODIFIER_BITS.map(([bit, letter]) => (has(bit) ? letter : '')).join('');
  if (prefix.endsWith('VAR:') && !has(16))
    return { failFast: has(FAIL_FAST_BIT), prefix, modifiers: '', text: bare };
  const isLoose = regex === '' ? modifiers === 'i' && bare[0] === '/' : regex !== `^${bare}$`;
  return { failFast: has(FAIL_FAST_BIT), prefix, modifiers, text: isLoose ? `/${bare}/` : bare };
}

/** Reads the tags and the sets of a compiled grammar. */
export class SetImporter {
  readonly tagsByNumber: Register<GrammarTag>;
  readonly tagsByHash: Register<GrammarTag>;
  readonly sets: Register<TagSet>;
  private readonly depths = new Map<TagSet, number>();
  private readonly varstrings: { tag: GrammarTag; sets: number[]; names: string[] }[] = [];

  constructor(
    private readonly bytes: ByteReader,
    private readonly grammar: Grammar,
    private readonly revision: number,
  ) {
    this.tagsByNumber = new Register(bytes, 'tag');
    this.tagsByHash = new Register(bytes, 'tag');
    this.sets = new Register(bytes, 'set');
  }

  readTag(): void {
    const { bytes } = this;
    const fields = new Fields(bytes);
    // The rest of the numbers, and the double after them, follow from the tag's text.
    const [number, hash, , , type] = [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => fields.number(bit));
    if (fields.has(12)) bytes.bytes(12);
    const known = this.revision < REVISION_WITH_LOCALS ? type & ~(1 << PREFIX_BITS['LVAR:']) : type;
    const parts = partsOf(known, fields.text(8), fields.text(9));
    const sets = fields.numbers(10, 'sets');
    const names = fields.list(11, 'names', () => readText(bytes));
    fields.number(13);
    fields.number(14);
    if (sets.length !== names.length) bytes.fail('a varstring has not a name for each set');
    try {
      const tag = tagOf(parts);
      this.tagsByNumber.add(number, tag);
      this.tagsByHash.add(hash, tag);
      if (sets.length > 0) this.varstrings.push({ tag, sets, names });
    } catch (cause) {
      if (!(cause instanceof SyntaxError)) throw cause;
      throw new CompileError(invalidTag(bytes.file, parts.text, cause.message));
    }
  }

  /** A set comes after those that it is built from. */
  readSet(): void {
    const { bytes, grammar } = this;
    const fields = new Fields(bytes);
    const number = fields.number(0);
    const type = fields.has(2) ? bytes.byte() : fields.number(1);
    const entries: GrammarTag[][] = [];
    if (fields.has(3)) {
      this.readTree([], entries);
      this.readTree([], entries);
    }
    const operators = fields.numbers(4, 'operators');
    const operands = fields.numbers(5, 'sets').map((each) => this.sets.get(each));
    const name = fields.text(6);
    const set =
      operands.length === 0
        ? { kind: 'list' as const, entries }
        : this.joined(type, operands, operators);

    const depth = operandsOf(set).reduce(
      (most, each) => Math.max(most, this.depths.get(each) ?? 0),
      0,
    );
    if (depth > DEEPEST_NESTING) bytes.fail('its sets are nested too deeply');
    this.depths.set(set, depth + 1);
    this.sets.add(number, set);
    if (name !== '') grammar.setNames.set(set, name);
    if (type & IS_STATIC) grammar.staticSets.set(name, set);
  }

  resolveVarstrings(): void {
    for (const { tag, sets, names } of this.varstrings) {
      sets.forEach((set, index) => tag.placeholders.push([names[index], this.sets.get(set)]));
    }
  }

  private joined(type: number, operands: readonly TagSet[], codes: readonly number[]): TagSet {
    if (type & UNIFIES_TAGS) return { kind: 'unifiedTags', base: operands[0] };
    if (type & UNIFIES_SETS) return { kind: 'unifiedSets', base: operands[0] };
    const terms = operands.map((set, index) => {
      const operator = index === 0 ? Operator.Or : OPERATORS.get(codes[index - 1]);
      return { operator: operator ?? this.bytes.fail('a set has an unknown operator'), set };
    });
    return { kind: 'formula', terms };
  }

  /** Each path from the root to a marked node is an entry, which hides those below it. */
  private readTree(path: readonly GrammarTag[], entries: GrammarTag[][]): void {
    const { bytes } = this;
    if (path.length > DEEPEST_NESTING) bytes.fail('an entry of a list is too long');
    for (let left = bytes.checkCount(bytes.uint32(), 'tags', 9); left > 0; left--) {
      const entry = [...path, this.tagsByNumber.get(bytes.uint32())];
      const isEntry = bytes.byte() !== 0;
      if (isEntry) entries.push(entry);
      this.readTree(entry, isEntry ? [] : entries);
    }
  }
}
