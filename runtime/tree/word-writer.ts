import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import type { StreamWriter } from '../stream/stage.js';
import { Unit } from '../stream/unit.js';
import { joinBonds } from '../stream/blanks.js';
import type { Form, FormPool } from './form.js';
import { NodeKind, type TreeNode } from './node.js';

const WHOLE_UNIT = /^[^\\${]*(?:\\.[^\\${]*)*$/s;
const BEFORE_LEMMA_QUEUE = /^(?:\\.|[^\\#])*/s;

function isWord({ kind }: TreeNode): boolean {
  return kind !== NodeKind.Joiner;
}

/**
 * Writes the leaves of the target trees. Words move but blanks do not: each blank that a rule
 * writes is the next one of the source, or a space once those have run out.
 */
export class WordWriter {
  private readonly units = new BoundedCache<string, Unit>();
  private blanks: string[] = [];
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
    if (text !== '') this.blanks.push(text);
  }

  write(leaf: TreeNode): void {
    if (leaf.kind !== NodeKind.Blank) {
      this.run[this.runLength++] = leaf;
      return;
    }
    this.writeRun();
    this.writeBlank(this.blanksUsed < this.blanks.length ? this.blanks[this.blanksUsed++] : ' ');
  }

  /** Ends a parse: the blanks that no rule used follow it, except plain spaces. */
  finish(): void {
    this.writeRun();
    if (this.blanks.length === 0) return;
    for (let index = this.blanksUsed; index < this.blanks.length; index++) {
      if (this.blanks[index] !== ' ') this.writeBlank(this.blanks[index]);
    }
    this.blanks = [];
    this.blanksUsed = 0;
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
    if (form.unit !== undefined) return this.out.unit(bond, form.unit);
    const { text } = this.forms.settle(form, this.forms.empty);
    if (text === '') return;
    form.unit = this.units.get(text) ?? this.newUnit(text);
    if (form.unit === undefined) this.out.text(`${bond}^${text}$`);
    else this.out.unit(bond, form.unit);
  }

  /** A rule may write text that is no unit, such as a lemma that ends in half an escape. */
  private newUnit(text: string): Unit | undefined {
    if (!WHOLE_UNIT.test(text)) return undefined;
    const unit = new Unit(ownCopy(text));
    this.units.set(unit.text, unit);
    return unit;
  }
}
