// `cg-conv` and `cg-mwesplit` read as a grammar's stage does, and differ in what they write.

import { Cohort } from '../cohort.js';
import { partsOf, type Reading } from '../reading.js';
import { TagKind, type Tag } from '../tags/lexicon.js';
import type { Window } from '../window.js';
import { UnitPrinter } from './apertium-print.js';
import { ApertiumStage } from './apertium.js';
import { endedLine, VerticalPrinter } from './vertical-print.js';
import { VerticalStage } from './vertical.js';

export class ApertiumToVertical extends ApertiumStage {
  private readonly lines = new VerticalPrinter(this.engine, this.options);

  protected override printWindow(sentence: Window): void {
    this.context.out.text(endedLine(this.blank) + this.lines.windowText(sentence));
    this.blank = '';
  }
}

export class VerticalToApertium extends VerticalStage {
  private readonly units = new UnitPrinter(this.engine, this.options);

  protected override windowText({ cohorts }: Window): string {
    const texts = cohorts.slice(1).map((at) => `^${this.units.unitText(at.word, at)}$${at.text}`);
    return texts.join('');
  }
}

/** The parts of a reading that belong to one word of a multiword, and that word's form. */
interface Piece {
  readonly form: string;
  readonly reading: Reading;
}

/** A part with a wordform tag of its own starts a piece. The deepest piece is the first word. */
function piecesOf(whole: Reading, form: Tag): Piece[] {
  const pieces: Piece[] = [];
  partsOf(whole.copy()).forEach((part, index, parts) => {
    const own = part.tags.find((tag) => tag.kind === TagKind.Wordform && tag.text !== form.text);
    if (own === undefined || (index > 0 && pieces.length === 0)) return;
    if (index > 0) parts[index - 1].sub = undefined;
    part.order = whole.order;
    pieces.unshift({ form: own.text.slice(2, -2), reading: part });
  });
  return pieces;
}

export class MultiwordSplitter extends VerticalStage {
  protected override windowText(sentence: Window): string {
    sentence.cohorts = sentence.cohorts.flatMap((cohort) => this.split(cohort));
    sentence.renumber();
    return super.windowText(sentence);
  }

  /** Only a cohort whose readings all agree on its words is split. */
  private split(cohort: Cohort): Cohort[] {
    const { lexicon, words, queue } = this.engine;
    const { form, readings } = cohort.word;
    const all = readings.map((reading) => piecesOf(reading, form));
    const spellings = new Set(all.map((pieces) => JSON.stringify(pieces.map((each) => each.form))));
    if (spellings.size > 1 || all[0].length === 0) return [cohort];
    return all[0].map(({ form: spelling }, index) => {
      const own = lexicon.tag(`"<${spelling.trim()}>"`);
      const pieces = all.map((each) => each[index].reading);
      for (const part of pieces.flatMap(partsOf)) {
        part.setTags([own, ...part.tags.filter(({ kind }) => kind !== TagKind.Wordform)]);
      }
      const piece = new Cohort(
        words.make(own, undefined, pieces),
        cohort.sentence,
        queue.nextCohortNumber(),
      );
      const next = all[0].at(index + 1)?.form;
      const gap = spelling.slice(spelling.trimEnd().length) + (/^\s*/.exec(next ?? '')?.[0] ?? '');
      piece.text = next === undefined ? cohort.text : gap && `:${gap}`;
      return piece;
    });
  }
}
