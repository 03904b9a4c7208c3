import { fieldsOf } from '../stream/fields.js';
import { UnitMemo, type Unit } from '../stream/unit.js';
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

  constructor(
    private readonly forms: FormPool,
    private readonly readsReferences: boolean,
  ) {}

  word(unit: Unit, boundBlank: string): TreeNode {
    const { source, target, reference, wrapper } = this.memo.of(unit);
    const word = new TreeNode(NodeKind.Constituent, source, target, reference);
    word.blank = boundBlank;
    if (wrapper === undefined) return word;
    const phrase = new TreeNode(NodeKind.Constituent, this.forms.empty, wrapper, this.forms.empty);
    phrase.children = [word];
    return phrase;
  }

  private formsOf(text: string): WordForms {
    const fields = fieldsOf(text);
    const source = fields[0];
    const target = fields.length > 1 ? fields[1] : '';
    const hasReference = this.readsReferences && fields.length > 2;
    const isUnknown = source.startsWith('*') && target.startsWith('*');
    return {
      source: this.forms.ofNew(source),
      target: this.forms.ofNew(target),
      reference: hasReference ? this.forms.of(fields[fields.length - 1]) : this.forms.empty,
      wrapper: isUnknown ? this.forms.ofNew(`${target.slice(1)}<${UNKNOWN_TAG}>`) : undefined,
    };
  }
}
