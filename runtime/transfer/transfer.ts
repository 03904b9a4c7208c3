import type { Batch } from '../stream/batch.js';
import { BoundedCache } from '../stream/bounded-cache.js';
import { fieldsOf, type SlashInTag } from '../stream/fields.js';
import type { TransferLookup } from '../dictionary/transfer-lookup.js';
import type { StageContext } from '../stream/stage.js';
import { Unit, UnitMemo } from '../stream/unit.js';
import { bondIn, ESCAPE, SUPERBLANK, withoutBond } from '../stream/blanks.js';
import { indexOfUnescaped } from '../stream/escapes.js';
import { Form } from './form.js';
import { Lemma } from './lemma.js';
import { spellUnit } from './rule-output.js';
import { RuleStage, type RuleSet } from './rule-stage.js';
import { Entry } from './word.js';

export interface TransferOptions {
  /** Where a word's target side comes from: the stream (`-b`), the word (`-n`) or a dictionary. */
  readonly target: 'stream' | 'same' | TransferLookup;
  /** Whether a word that no rule matches is wrapped in a chunk. */
  readonly makesChunks: boolean;
  readonly slashInTag: SlashInTag;
  /** `-x`: a second dictionary, for the unknown words that no rule matches. */
  readonly extension?: TransferLookup;
}

const UP_TO_DELIMITER = new RegExp(
  String.raw`((?:[^\\[^$]+(?![^\\[^$])|${ESCAPE}|${SUPERBLANK}|\[(?!.*\]))*)([$^])`,
  'gsy',
);

/** Most words: a lemma and its tags on each of two sides, and perhaps an empty third. */
const SIDE = String.raw`([^\\^/<]*)((?:<[^\\^/>]*>)*)`;
const TWO_SIDES = new RegExp(`^${SIDE}/${SIDE}/?$`);

/** `apertium-transfer`: rules over words. */
export class Transfer extends RuleStage {
  readonly reads = 'units';
  private readonly entries = new UnitMemo((text) => this.parse(text));
  private readonly targets = new BoundedCache<string, Lemma>();
  private readonly unknownChunk = new Unit('unknown<unknown>');
  private readonly defaultChunk = new Unit('default<default>');

  constructor(
    context: StageContext,
    ruleSet: RuleSet,
    private readonly options: TransferOptions,
  ) {
    super(context, ruleSet);
  }

  protected read({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) this.readUnit(blanks[index], units[index]);
  }

  protected readUnit(blank: string, unit: Unit): void {
    const entry = this.entries.of(unit);
    if (entry !== undefined && (blank === ' ' || blank === '')) {
      this.waiting.push(blank, entry, undefined);
    } else if (entry !== undefined && !blank.includes('$')) {
      this.readWord(blank, entry);
    } else {
      this.readMalformed(`${blank}^${unit.text}$`);
    }
  }

  protected passUnmatched(index: number): void {
    const entry = this.waiting.entries[index];
    if (entry.unchanged !== undefined) return this.out.put(entry.unchanged);
    const { out } = this;
    const { extension, makesChunks } = this.options;
    const target = extension === undefined ? entry.tl : this.extended(entry, extension);
    const { lemma, tail } = target;
    if (lemma.text === '' && tail.text === '') return;
    if (makesChunks) out.openChunk(lemma.text[0] === '*' ? this.unknownChunk : this.defaultChunk);
    if (lemma.isPlain && tail.spelling.isPlain) {
      out.putWord(entry.bond, lemma, tail.spelling);
      if (!makesChunks && entry.bond === '') entry.unchanged = lemma.unitWith(tail.spelling);
    } else {
      out.text(spellUnit(entry.bond, target.text));
    }
    if (makesChunks) out.close();
  }

  protected show(index: number): string {
    const { sl, tl, ref } = this.waiting.entries[index];
    if (sl === tl) return sl.text;
    return ref.text === '' ? `${sl.text}/${tl.text}` : `${sl.text}/${tl.text}/${ref.text}`;
  }

  protected classOf(source: Form): number {
    return this.classifier.classify(source);
  }

  /** Keeps a pattern from reaching over `blank`. */
  protected addBarrier(blank: string): void {
    this.waiting.push(blank, this.missing.entry, undefined);
  }

  /** A translation from the second dictionary is marked with `%`. */
  private extended({ sl, tl }: Entry, extension: TransferLookup): Form {
    if (!sl.text.startsWith('*')) return tl;
    const { target } = extension.translate(sl.text.slice(1));
    return target.startsWith('@') ? tl : this.forms.of(`%${target}`);
  }

  private readWord(blank: string, entry: Entry): void {
    const bond = bondIn(blank);
    const word = bond === '' ? entry : this.withBond(entry, bond);
    this.waiting.push(withoutBond(blank, bond), word, undefined);
  }

  private withBond({ wordClass, sl, tl, ref, queueLength }: Entry, bond: string): Entry {
    if (this.options.target !== 'same') return new Entry(wordClass, sl, tl, ref, queueLength, bond);
    // Under -n the reference leaves the bond in the lemma, where rules see it.
    const form = this.forms.of(`${bond}^${sl.text}`);
    return new Entry(wordClass, form, form, ref);
  }

  /** To the reference each `^` ends a blank and each `$` a word, which mends `^^word$$`. */
  private readMalformed(text: string): void {
    let blank: string | undefined;
    for (const [, content, end] of text.matchAll(UP_TO_DELIMITER)) {
      if (end === '$') this.readWord(blank ?? '', this.entryFor(content));
      else if (blank !== undefined) this.addBarrier(blank);
      blank = end === '$' ? undefined : content;
    }
  }

  /** Undefined if the unit holds a `^` of its own. */
  private parse(text: string): Entry | undefined {
    const sides = this.options.target === 'stream' ? TWO_SIDES.exec(text) : null;
    if (sides === null) {
      return text.includes('^') && indexOfUnescaped(text, '^') >= 0
        ? undefined
        : this.entryFor(text);
    }
    const { forms } = this;
    const lemma = new Lemma(sides[1]);
    const source = new Form(lemma, forms.tail(sides[2]));
    const target = new Form(this.targetLemma(sides[3], lemma), forms.tail(sides[4]));
    return new Entry(this.classOf(source), source, target, forms.empty);
  }

  /**
   * Chunks inflect a lemma anew, so that many words come out alike. They get one `Lemma`, and thus
   * the same units. Without chunks, too few do to pay for the look-up.
   */
  private targetLemma(text: string, source: Lemma): Lemma {
    const { makesChunks } = this.options;
    let lemma = makesChunks ? this.targets.get(text) : undefined;
    if (lemma === undefined) {
      lemma = text === source.text ? source : new Lemma(text);
      if (makesChunks) this.targets.adopt(text, lemma);
    }
    return lemma;
  }

  private entryFor(text: string): Entry {
    const { forms } = this;
    const { target } = this.options;
    const sides = text.includes('/') ? fieldsOf(text, this.options.slashInTag) : [text];
    const matched = forms.parse(sides[0]);
    const wordClass = this.classOf(matched);
    if (target === 'stream') {
      const referent = sides.length > 2 ? forms.parse(sides[sides.length - 1]) : forms.empty;
      return new Entry(wordClass, matched, forms.parse(sides[1] ?? ''), referent);
    }
    const source = sides.length === 1 ? matched : forms.parse(text);
    if (target === 'same') return new Entry(wordClass, source, source, forms.empty);
    const found = target.translate(text);
    return new Entry(wordClass, source, forms.parse(found.target), forms.empty, found.queueLength);
  }
}
