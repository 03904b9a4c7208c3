import { fieldsOf, type SlashInTag } from '../stream/fields.js';
import type { TransferLookup } from '../dictionary/transfer-lookup.js';
import type { StageContext } from '../stream/stage.js';
import { UnitMemo, type Unit } from '../stream/unit.js';
import { bondIn, ESCAPE, SUPERBLANK, withoutBond } from '../stream/blanks.js';
import { indexOfUnescaped } from '../stream/escapes.js';
import type { Form } from './form.js';
import { spellUnit } from './rule-output.js';
import { RuleStage, type RuleSet } from './rule-stage.js';
import { Entry, Word } from './word.js';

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

/** `apertium-transfer`: rules over words. */
export class Transfer extends RuleStage {
  readonly reads = 'units';
  private readonly entries = new UnitMemo((text) =>
    text.includes('^') && indexOfUnescaped(text, '^') >= 0 ? undefined : this.entryFor(text),
  );

  constructor(
    context: StageContext,
    ruleSet: RuleSet,
    private readonly options: TransferOptions,
  ) {
    super(context, ruleSet);
  }

  protected read(blank: string, unit: Unit): void {
    const entry = this.entries.of(unit);
    if (entry !== undefined && (blank === ' ' || blank === '')) {
      this.waiting.push(new Word(entry, blank, '', undefined));
    } else if (entry !== undefined && !blank.includes('$')) {
      this.readWord(blank, entry);
    } else {
      this.readMalformed(`${blank}^${unit.text}$`);
    }
  }

  protected passUnmatched({ entry, bond }: Word): void {
    const { out } = this;
    const { extension, makesChunks } = this.options;
    const target = extension === undefined ? entry.tl : this.extended(entry, extension);
    if (makesChunks) {
      if (target.lemma.text === '' && target.tail.text === '') return;
      out.open(target.lemma.text.startsWith('*') ? 'unknown<unknown>' : 'default<default>');
    }
    const unit = (entry.unmatched ??= out.speller.spellWhole(target.lemma, target.tail));
    if (unit !== undefined) {
      if (bond !== '') out.stream.blank(bond);
      out.stream.unit(unit);
    } else if (target.text !== '') {
      out.text(spellUnit(bond, target.text));
    }
    if (makesChunks) out.close();
  }

  protected show({ sl, tl, ref }: Word): string {
    if (sl === tl) return sl.text;
    return ref.text === '' ? `${sl.text}/${tl.text}` : `${sl.text}/${tl.text}/${ref.text}`;
  }

  protected classOf(source: Form): number {
    return this.classifier.classify(source);
  }

  /** Keeps a pattern from reaching over `blank`. */
  protected addBarrier(blank: string): void {
    this.waiting.push(new Word(this.missing.entry, blank, '', undefined));
  }

  /** A translation from the second dictionary is marked with `%`. */
  private extended({ sl, tl }: Entry, extension: TransferLookup): Form {
    if (!sl.text.startsWith('*')) return tl;
    const { target } = extension.translate(sl.text.slice(1));
    return target.startsWith('@') ? tl : this.forms.of(`%${target}`);
  }

  private readWord(blank: string, entry: Entry): void {
    const bond = bondIn(blank);
    const before = withoutBond(blank, bond);
    if (bond === '' || this.options.target !== 'same') {
      this.waiting.push(new Word(entry, before, bond, undefined));
      return;
    }
    // Under -n the reference leaves the bond in the lemma, where rules see it.
    const form = this.forms.of(`${bond}^${entry.sl.text}`);
    this.waiting.push(
      new Word(new Entry(entry.wordClass, form, form, entry.ref), before, '', undefined),
    );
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

  private entryFor(text: string): Entry {
    const { forms } = this;
    const { target } = this.options;
    const sides = fieldsOf(text, this.options.slashInTag);
    const matched = forms.parse(sides[0]);
    const wordClass = this.classOf(matched);
    if (target === 'stream') {
      const referent = sides.length > 2 ? forms.parse(sides[sides.length - 1]) : forms.empty;
      return new Entry(wordClass, matched, forms.parse(sides[1] ?? '', matched.lemma), referent);
    }
    const source = sides.length === 1 ? matched : forms.parse(text);
    if (target === 'same') return new Entry(wordClass, source, source, forms.empty);
    const translation = target.translate(text);
    const entry = new Entry(wordClass, source, forms.parse(translation.target), forms.empty);
    entry.queueLength = translation.queueLength;
    return entry;
  }
}
