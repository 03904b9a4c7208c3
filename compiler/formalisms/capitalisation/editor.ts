import { TAG_LIST, xmlSupport } from '../../core/editor/xml-support.js';
import type { EditorSupport } from '../../core/editor/support.js';

export const capitalisationEditor: EditorSupport = xmlSupport({
  rule: 'rule',
  names: { match: { tags: TAG_LIST } },
});
