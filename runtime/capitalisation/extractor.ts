import type { Batch } from '../stream/batch.js';
import { bondIn, joinBonds, withoutBond } from '../stream/blanks.js';
import { fieldsOf } from '../stream/fields.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { Unit, UnitMemo } from '../stream/unit.js';
import { markFor } from './case-mark.js';

interface MarkedUnit {
  readonly mark: string;
  readonly unit: Unit;
}

/** The lemmas of a compound count as one. */
function lemmasOf(analysis: string): string {
  return analysis
    .split('>+')
    .map((part) => part.split('<', 1)[0])
    .join('');
}

/** `apertium-extract-caps`: notes the case of each word's surface form and lemma. */
export class CaseExtractor implements UnitStage {
  readonly reads = 'units';
  private readonly marked = new UnitMemo((text) => this.mark(text));

  constructor(
    private readonly context: StageContext,
    private readonly keepsSurface: boolean,
  ) {}

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      const { mark, unit } = this.marked.of(units[index]);
      const bond = bondIn(blanks[index], 'the last alone');
      this.context.out.unit(withoutBond(blanks[index], bond) + joinBonds(bond, mark), unit);
    }
  }

  finish(tail: string): void {
    this.context.out.text(tail);
  }

  private mark(text: string): MarkedUnit {
    const fields = fieldsOf(text, 'is part of the tag');
    const [surface, analysis = ''] = fields;
    const mark = markFor(surface, lemmasOf(analysis));
    if (this.keepsSurface) return { mark, unit: new Unit(`${surface}/${analysis}`) };
    // The reference loses a word that comes without its surface form.
    return { mark, unit: new Unit(fields.length === 1 ? text : analysis) };
  }
}
