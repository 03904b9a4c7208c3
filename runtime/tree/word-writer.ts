import type { StreamWriter } from '../stream/stage.js';
import { mergeBoundBlanks } from './bound-blanks.js';
import type { Form, FormPool } from './form.js';
import { NodeKind, type TreeNode } from './node.js';

const BEFORE_LEMMA_QUEUE = /^(?:\\.|[^\\#])*/s;

/**
 * Writes the leaves of the target trees. Words move but blanks do not: each blank that a rule
 * writes is the next one of the source, or a space once those have run out.
 */
export class WordWriter {
  private blanks: string[] = [];
  private blanksUsed = 0;
  /** The last word is held back, as the next may be joined to it. */
  private held: Form | undefined = undefined;
  private heldBlank = '';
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
      const joined = `+${leaf.target.text}`;
      this.held = this.forms.of(
        this.held.text.replace(BEFORE_LEMMA_QUEUE, (head) => head + joined),
      );
      this.heldBlank = mergeBoundBlanks(leaf.blank, this.heldBlank);
    } else {
      this.release();
      this.held = leaf.target;
      this.heldBlank = leaf.blank;
    }
  }

  /** Ends a parse: the blanks that no rule used follow it, except plain spaces. */
  finish(): void {
    this.release();
    if (this.blanks.length === 0) return;
    for (let index = this.blanksUsed; index < this.blanks.length; index++) {
      if (this.blanks[index] !== ' ') this.writeBlank(this.blanks[index]);
    }
    this.reset();
  }

  reset(): void {
    this.blanks = [];
    this.blanksUsed = 0;
    this.held = undefined;
  }

  private release(): void {
    this.isJoining = false;
    if (this.held === undefined) return;
    const form = this.forms.settle(this.held, this.forms.empty);
    this.held = undefined;
    if (form.text === '') return;
    // A rule may write any text, such as a lemma that ends in half an escape.
    if (form.isWellFormed) this.out.unit(this.heldBlank, form.unit);
    else this.out.text(`${this.heldBlank}^${form.text}$`);
  }
}
