import type { Batch } from '../stream/batch.js';
import { fieldEnd, fieldsOf } from '../stream/fields.js';
import { UnitMemo } from '../stream/unit.js';
import type { Form, FormPool } from './form.js';
import { NodeKind, TreeNode } from './node.js';

/** The tag under which patterns see an unknown word. */
export const UNKNOWN_TAG = 'UNKNOWN:INTERNAL';

interface WordForms {
  readonly source: Form;
  readonly target: Form;
  readonly reference: Form;
  /** The phrase that wraps an unknown word. */
  readonly wrapper: Form | undefined;
}

/** Makes the leaves of trees from the stream's units. */
export class WordReader {
  private readonly memo = new UnitMemo((text) => this.formsOf(text));
  private readonly loaded: WordForms[] = [];

  constructor(
    private readonly forms: FormPool,
    private readonly readsReferences: boolean,
  ) {}

  load(batch: Batch): void {
    this.memo.ofAll(batch, this.loaded);
  }

  /** The word at this place in the batch that was loaded last. */
  word(index: number, boundBlank: string): TreeNode {
    const { source, target, reference, wrapper } = this.loaded[index];
    const word = new TreeNode(NodeKind.Constituent, source, target, reference);
    word.blank = boundBlank;
    if (wrapper === undefined) return word;
    const phrase = new TreeNode(NodeKind.Constituent, this.forms.empty, wrapper, this.forms.empty);
    phrase.children = [word];
    return phrase;
  }

  private formsOf(text: string): WordForms {
    const sourceEnd = fieldEnd(text, 0);
    const targetEnd = fieldEnd(text, sourceEnd + 1);
    const source = text.slice(0, sourceEnd);
    const target = text.slice(sourceEnd + 1, targetEnd);
    const reference = this.readsReferences && targetEnd < text.length ? fieldsOf(text).pop() : '';
    const isUnknown = source.startsWith('*') && target.startsWith('*');
    return {
      source: this.forms.ofNew(source),
      target: this.forms.ofNew(target),
      reference: reference ? this.forms.of(reference) : this.forms.empty,
      wrapper: isUnknown ? this.forms.ofNew(`${target.slice(1)}<${UNKNOWN_TAG}>`) : undefined,
    };
  }
}
