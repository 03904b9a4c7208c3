import type { TransferLookup } from '../dictionary/transfer-lookup.js';
import type { StageContext } from '../stream/stage.js';
import { UnitMemo, type Unit } from '../stream/unit.js';
import { bondIn, withoutBond } from './bonds.js';
import { indexOfUnescaped } from './escapes.js';
import { RuleStage, type RuleSet } from './rule-stage.js';
import { Entry, Word } from './word.js';

export interface TransferOptions {
  /** Where a word's target side comes from: the stream (`-b`), the word (`-n`) or a dictionary. */
  readonly target: 'stream' | 'same' | TransferLookup;
  /** Whether a word that no rule matches is wrapped in a chunk. */
  readonly makesChunks: boolean;
}

function splitSides(text: string): string[] {
  const sides: string[] = [];
  let start = 0;
  for (let slash; (slash = indexOfUnescaped(text, '/', start)) >= 0; start = slash + 1) {
    sides.push(text.slice(start, slash));
  }
  sides.push(text.slice(start));
  return sides;
}

/** `apertium-transfer`: rules over words. */
export class Transfer extends RuleStage {
  readonly reads = 'units';
  private readonly entries = new UnitMemo((text) => this.entryFor(text));

  constructor(
    context: StageContext,
    ruleSet: RuleSet,
    private readonly options: TransferOptions,
  ) {
    super(context, ruleSet);
  }

  protected read(blank: string, unit: Unit): Word {
    const entry = this.entries.of(unit);
    const bond = bondIn(blank);
    return bond === '' ? new Word(entry, blank, '', undefined) : this.readBound(entry, blank, bond);
  }

  protected passUnmatched({ entry, bond }: Word): void {
    const { out } = this;
    const { lemma, tail } = entry.tl;
    if (lemma.text === '' && tail.text === '') return;
    const { makesChunks } = this.options;
    if (makesChunks) out.open(lemma.text.startsWith('*') ? 'unknown<unknown>' : 'default<default>');
    const unit = (entry.unmatched ??= out.speller.spell([lemma.text, tail.text]));
    if (unit === undefined) {
      out.text(lemma.text.startsWith('[[') ? `${entry.tl.text}$` : `${bond}^${entry.tl.text}$`);
    } else {
      out.stream.blank(bond);
      out.stream.unit(unit);
    }
    if (makesChunks) out.close();
  }

  protected show({ sl, tl }: Word): string {
    return sl === tl ? sl.text : `${sl.text}/${tl.text}`;
  }

  private readBound(entry: Entry, blank: string, bond: string): Word {
    const before = withoutBond(blank, bond);
    if (this.options.target !== 'same') return new Word(entry, before, bond, undefined);
    // Under -n the reference leaves the bond in the lemma, where rules see it.
    const form = this.forms.of(`${bond}^${entry.sl.text}`);
    return new Word(new Entry(entry.wordClass, form, form, entry.ref), before, '', undefined);
  }

  private entryFor(text: string): Entry {
    const { forms } = this;
    const { target } = this.options;
    const sides = splitSides(text);
    const matched = forms.parse(sides[0]);
    const wordClass = this.classifier.classify(matched);
    if (target === 'stream') {
      const referent = sides.length > 2 ? forms.parse(sides[sides.length - 1]) : forms.empty;
      return new Entry(wordClass, matched, forms.parse(sides[1] ?? ''), referent);
    }
    const source = sides.length === 1 ? matched : forms.parse(text);
    if (target === 'same') return new Entry(wordClass, source, source, forms.empty);
    const translation = target.translate(text);
    const entry = new Entry(wordClass, source, forms.parse(translation.target), forms.empty);
    entry.queueLength = translation.queueLength;
    return entry;
  }
}
