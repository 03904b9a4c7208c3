import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import type { StreamWriter } from '../stream/stage.js';
import { Unit } from '../stream/unit.js';
import { joinBonds } from '../stream/blanks.js';
import type { FormPool } from './form.js';
import { NodeKind, type TreeNode } from './node.js';

const WHOLE_UNIT = /^[^\\${]*(?:\\.[^\\${]*)*$/s;
const BEFORE_LEMMA_QUEUE = /^(?:\\.|[^\\#])*/s;

/**
 * Writes the leaves of the target trees. Words move but blanks do not: each blank that a rule
 * writes is the next one of the source, or a space once those have run out.
 */
export class WordWriter {
  private readonly units = new BoundedCache<string, Unit>();
  private blanks: string[] = [];
  private blanksUsed = 0;
  /** The last word is held back, as the next may be joined to it. */
  private held: TreeNode | undefined = undefined;
  private isJoining = false;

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
    if (leaf.kind === NodeKind.Joiner) {
      this.isJoining = this.held !== undefined;
    } else if (leaf.kind === NodeKind.Blank) {
      this.release();
      this.writeBlank(this.blanksUsed < this.blanks.length ? this.blanks[this.blanksUsed++] : ' ');
    } else if (this.isJoining && this.held !== undefined) {
      this.join(this.held, leaf);
    } else {
      this.release();
      this.held = leaf;
    }
  }

  /** Ends a parse: the blanks that no rule used follow it, except plain spaces. */
  finish(): void {
    this.release();
    if (this.blanks.length === 0) return;
    for (let index = this.blanksUsed; index < this.blanks.length; index++) {
      if (this.blanks[index] !== ' ') this.writeBlank(this.blanks[index]);
    }
    this.blanks = [];
    this.blanksUsed = 0;
  }

  private join(first: TreeNode, second: TreeNode): void {
    const joined = `+${second.target.text}`;
    first.target = this.forms.of(
      first.target.text.replace(BEFORE_LEMMA_QUEUE, (head) => head + joined),
    );
    first.blank = joinBonds(second.blank, first.blank);
  }

  private release(): void {
    this.isJoining = false;
    if (this.held === undefined) return;
    const { target, blank } = this.held;
    this.held = undefined;
    if (target.unit !== undefined) return this.out.unit(blank, target.unit);
    const { text } = this.forms.settle(target, this.forms.empty);
    if (text === '') return;
    target.unit = this.units.get(text) ?? this.newUnit(text);
    if (target.unit === undefined) this.out.text(`${blank}^${text}$`);
    else this.out.unit(blank, target.unit);
  }

  /** A rule may write text that is no unit, such as a lemma that ends in half an escape. */
  private newUnit(text: string): Unit | undefined {
    if (!WHOLE_UNIT.test(text)) return undefined;
    const unit = new Unit(ownCopy(text));
    this.units.set(unit.text, unit);
    return unit;
  }
}
