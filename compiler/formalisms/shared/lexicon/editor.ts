import { TAG, type EditorSupport, type Insertion } from '../../../core/editor/support.js';
import { defines, uses, xmlSupport } from '../../../core/editor/xml-support.js';
import { EntryChecker } from './check/edited-entries.js';

const support = xmlSupport({
  names: {
    sdef: { n: defines(TAG) },
    pardef: { n: defines('paradigm') },
    s: { n: uses(TAG) },
    par: { n: uses('paradigm'), sa: uses(TAG) },
  },
});

/** After the last declaration, and indented as that is. */
function declareTag(text: string, name: string): Insertion | undefined {
  const last = support.definitionsIn?.(text).findLast(({ kind }) => kind === TAG)?.body;
  if (last === undefined) return undefined;
  const gap = /\n?[ \t]*$/.exec(text.slice(Math.max(0, last.start - 80), last.start))?.[0] ?? '';
  return { offset: last.end, text: `${gap}<sdef n="${support.spell?.(name)}"/>` };
}

export const dictionaryEditor: EditorSupport = {
  ...support,
  declareTag,
  createQuickCheck() {
    const checker = new EntryChecker();
    return (source, compilations) => checker.check(source, compilations);
  },
};
