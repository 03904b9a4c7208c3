import { defines, TAG_LIST, uses, xmlSupport } from '../../core/editor/xml-support.js';
import type { EditorSupport } from '../../core/editor/support.js';

const TAGS = { tags: TAG_LIST };

export const selectionEditor: EditorSupport = xmlSupport({
  rule: 'rule',
  names: {
    'def-seq': { n: defines('sequence') },
    'def-macro': { n: defines('macro') },
    seq: { n: uses('sequence') },
    macro: { n: uses('macro') },
    match: TAGS,
    select: TAGS,
    remove: TAGS,
  },
});
