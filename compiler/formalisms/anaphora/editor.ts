import { defines, TAG_LIST, uses, xmlSupport } from '../../core/editor/xml-support.js';
import type { EditorSupport } from '../../core/editor/support.js';

const TAGS = { 'has-tags': TAG_LIST, 'exclude-tags': TAG_LIST };

export const anaphoraEditor: EditorSupport = xmlSupport({
  names: {
    'def-parameter': { n: defines('parameter') },
    'def-cat': { n: defines('category') },
    'pattern-item': { n: uses('category') },
    score: { parameter: uses('parameter') },
    'parameter-item': TAGS,
    'cat-item': TAGS,
  },
});
