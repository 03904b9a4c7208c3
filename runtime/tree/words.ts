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

/** Makes the leaves of trees from the stream's units and blanks. */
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

  blank(text: string): TreeNode {
    const { empty } = this.forms;
    const node = new TreeNode(NodeKind.Blank, empty, empty, empty);
    node.blank = text;
    return node;
  }

  private formsOf(text: string): WordForms {
    const [source, target = '', ...others] = fieldsOf(text);
    const isUnknown = source.startsWith('*') && target.startsWith('*');
    return {
      source: this.forms.of(source),
      target: this.forms.of(target),
      reference: this.forms.of(this.readsReferences ? (others.at(-1) ?? '') : ''),
      wrapper: isUnknown ? this.forms.of(`${target.slice(1)}<${UNKNOWN_TAG}>`) : undefined,
    };
  }
}
