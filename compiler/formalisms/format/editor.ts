import { defines, uses, xmlSupport } from '../../core/editor/xml-support.js';
import type { EditorSupport } from '../../core/editor/support.js';

const PATTERN = { regexp: uses('pattern', /(?<=(?<!\\)\{)[A-Za-z_][\w-]*/g) };

export const formatEditor: EditorSupport = xmlSupport({
  names: {
    define: { name: defines('pattern'), ...PATTERN },
    tag: PATTERN,
    begin: PATTERN,
    end: PATTERN,
    'replacement-rule': PATTERN,
  },
});
