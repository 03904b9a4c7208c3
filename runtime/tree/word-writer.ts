import type { StreamWriter } from '../stream/stage.js';
import { Unit, UnitPool } from '../stream/unit.js';
import { joinBonds } from '../stream/blanks.js';
import type { Form, FormPool } from './form.js';
import { NodeKind, type TreeNode } from './node.js';
import type { Tags } from './tags.js';

const WHOLE_UNIT = /^[^\\${]*(?:\\.[^\\${]*)*$/s;
const BEFORE_LEMMA_QUEUE = /^(?:\\.|[^\\#])*/s;

/** A lemma keeps this many of its words. Any others are found by their text. */
const MOST_SPELLINGS = 12;

/** A word that has been written with some lemma. */
export interface Spelling {
  readonly tags: Tags;
  readonly unit: Unit;
  readonly next: Spelling | undefined;
}

function isWord({ kind }: TreeNode): boolean {
  return kind !== NodeKind.Joiner;
}

/**
 * Writes the leaves of the target trees. Words move but blanks do not: each blank that a rule
 * writes is the next one of the source, or a space once those have run out.
 */
export class WordWriter {
  private readonly units = new UnitPool();
  private readonly blanks: string[] = [];
  private blankCount = 0;
  private blanksUsed = 0;
  /** The words and joiners since the last blank, up to `runLength`. */
  private readonly run: TreeNode[] = [];
  private runLength = 0;

  constructor(
    private readonly out: StreamWriter,
    private readonly forms: FormPool,
    private readonly writeBlank: (text: string) => void,
  ) {}

  /** An empty blank is not kept: it would stand where a rule asks for a space. */
  keepBlank(text: string): void {
    if (text !== '') this.blanks[this.blankCount++] = text;
  }

  write(leaf: TreeNode): void {
    if (leaf.kind !== NodeKind.Blank) {
      this.run[this.runLength++] = leaf;
      return;
    }
    this.writeRun();
    this.writeBlank(this.blanksUsed < this.blankCount ? this.blanks[this.blanksUsed++] : ' ');
  }

  /** Ends a parse: the blanks that no rule used follow it, except plain spaces. */
  finish(): void {
    this.writeRun();
    for (let index = this.blanksUsed; index < this.blankCount; index++) {
      if (this.blanks[index] !== ' ') this.writeBlank(this.blanks[index]);
    }
    this.blankCount = this.blanksUsed = 0;
  }

  /** The first word that a joiner follows makes one unit with all the rest of the run. */
  private writeRun(): void {
    const { run, runLength } = this;
    this.runLength = 0;
    for (let index = 0; index < runLength; index++) {
      if (!isWord(run[index])) continue;
      if (index + 1 < runLength && !isWord(run[index + 1])) {
        return this.writeMultiword(run.slice(index, runLength).filter(isWord));
      }
      this.writeWord(run[index].blank, run[index].target);
    }
  }

  /** As in the reference, the first word stays joined if a rule writes the same node again. */
  private writeMultiword([first, ...members]: readonly TreeNode[]): void {
    for (const { target, blank } of members) {
      const text = first.target.text.replace(
        BEFORE_LEMMA_QUEUE,
        (head) => `${head}+${target.text}`,
      );
      first.target = this.forms.of(text);
      first.blank = joinBonds(blank, first.blank);
    }
    this.writeWord(first.blank, first.target);
  }

  private writeWord(bond: string, form: Form): void {
    let count = 0;
    for (let known = form.lemma.spellings; known !== undefined; known = known.next, count++) {
      if (known.tags === form.tags) return this.out.unit(bond, known.unit);
    }
    this.writeNewWord(bond, form, count < MOST_SPELLINGS);
  }

  private writeNewWord(bond: string, form: Form, hasRoom: boolean): void {
    const { lemma, tags } = form;
    const { text } = tags.areSettled ? form : this.forms.settle(form, this.forms.empty);
    if (text === '') return;
    // A rule may write text that is no unit, such as a lemma that ends in half an escape.
    if (!WHOLE_UNIT.test(text)) return this.out.text(`${bond}^${text}$`);
    const unit = hasRoom ? new Unit(text) : this.units.intern(text);
    if (hasRoom) lemma.spellings = { tags, unit, next: lemma.spellings };
    this.out.unit(bond, unit);
  }
}
