// `lt-merge`: a stretch of text, such as a quotation, passes through a pair untranslated.

import type { Batch } from '../stream/batch.js';
import { bondIn, withoutBond } from '../stream/blanks.js';
import { escapeText, unescape } from '../stream/escapes.js';
import { fieldsOf } from '../stream/fields.js';
import { withoutMark } from '../stream/marks.js';
import type { Ending, StageContext, StreamWriter, UnitStage } from '../stream/stage.js';
import type { Unit } from '../stream/unit.js';

const MERGED = '<MERGED>';

function hasTag({ text }: Unit, tag: string): boolean {
  if (!text.includes(tag)) return false;
  return fieldsOf(text, 'is part of the tag').some((field) =>
    field.replace(/\\./gs, ' ').includes(tag),
  );
}

/** A word-bound blank gets an empty unit to belong to, when the stretch is opened again. */
function blankInStretch(blank: string): string {
  const bond = bondIn(blank);
  return bond === '' ? blank : withoutBond(blank, bond) + escapeText(`${bond}^$`);
}

/** Makes one unit of the surface forms from `<MERGE_BEG>` to `<MERGE_END>`. */
export class Merger implements UnitStage {
  readonly reads = 'units';
  private readonly out: StreamWriter;
  /** The text so far, with one more layer of escapes. Undefined outside a stretch. */
  private merged: string | undefined;

  constructor({ out }: StageContext) {
    this.out = out;
  }

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) this.take(blanks[index], units[index]);
  }

  finish(tail: string, ending: Ending): void {
    // A NUL closes an open stretch after the last blank. At the end, that blank is the format's.
    if (ending === 'end') this.close();
    if (this.merged) this.merged += tail;
    else this.out.text(tail);
    this.close();
  }

  private take(blank: string, unit: Unit): void {
    if (this.merged === undefined && !hasTag(unit, '<MERGE_BEG>'))
      return this.out.unit(blank, unit);
    // Until the stretch has some text, blanks stay before it.
    if (!this.merged) this.out.blank(blank);
    const surface = escapeText(withoutMark(fieldsOf(unit.text, 'is part of the tag')[0]));
    this.merged = (this.merged ? this.merged + blankInStretch(blank) : '') + surface;
    if (hasTag(unit, '<MERGE_END>')) this.close();
  }

  private close(): void {
    const text = this.merged;
    if (text === undefined) return;
    // The blanks in it are as they were, and so may not be well formed inside a unit.
    this.out.text(`^${text}/${text}${MERGED}$`);
    this.merged = undefined;
  }
}

/** `lt-merge --unmerge`: writes the text that a merged unit holds. */
export class Unmerger implements UnitStage {
  readonly reads = 'units';
  private readonly out: StreamWriter;

  constructor({ out }: StageContext) {
    this.out = out;
  }

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      const unit = units[index];
      if (hasTag(unit, MERGED)) {
        const last = fieldsOf(unit.text, 'is part of the tag').at(-1) ?? '';
        this.out.text(blanks[index] + unescape(withoutMark(last)));
      } else {
        this.out.unit(blanks[index], unit);
      }
    }
  }

  finish(tail: string): void {
    this.out.text(tail);
  }
}
