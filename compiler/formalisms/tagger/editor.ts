import { defines, TAG_LIST, uses, xmlSupport } from '../../core/editor/xml-support.js';
import type { EditorSupport } from '../../core/editor/support.js';

export const taggerEditor: EditorSupport = xmlSupport({
  names: {
    'def-label': { name: defines('label') },
    'def-mult': { name: defines('label') },
    'label-item': { label: uses('label') },
    'enforce-after': { label: uses('label') },
    'tags-item': { tags: TAG_LIST },
    prefer: { tags: TAG_LIST },
    discard: { tags: TAG_LIST },
  },
});
