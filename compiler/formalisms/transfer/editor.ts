import { defines, TAG_LIST, uses, xmlSupport } from '../../core/editor/xml-support.js';
import type { EditorSupport } from '../../core/editor/support.js';

export const transferEditor: EditorSupport = xmlSupport({
  rule: 'rule',
  names: {
    'def-cat': { n: defines('category') },
    'def-attr': { n: defines('attribute') },
    'def-var': { n: defines('variable') },
    'def-list': { n: defines('list') },
    'def-macro': { n: defines('macro') },
    'pattern-item': { n: uses('category') },
    clip: { part: uses('attribute') },
    'case-of': { part: uses('attribute') },
    var: { n: uses('variable') },
    append: { n: uses('variable') },
    chunk: { namefrom: uses('variable'), case: uses('variable') },
    list: { n: uses('list') },
    'call-macro': { n: uses('macro') },
    'cat-item': { tags: TAG_LIST },
    'attr-item': { tags: TAG_LIST },
    'lit-tag': { v: TAG_LIST },
  },
});
