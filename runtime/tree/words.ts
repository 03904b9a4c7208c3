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

function fieldsOf(text: string): string[] {
  if (!text.includes('\\')) return text.split('/');
  const fields: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === '/') {
      fields.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...fields, text.slice(start)];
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
