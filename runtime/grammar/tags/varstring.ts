import type { Run } from '../run.js';
import { listPatterns } from './list.js';
import { TagType, type TagPattern } from './pattern.js';
import { patternOf, splitTag } from './syntax.js';

const LONGEST_TAG = 1 << 20;
/** Stands for the `%` of `%U` and its like, so that a `%` in captured text stays as it is. */
const CASE_MARK = '\x01';

function changeCase(text: string): string {
  let result = text;
  for (let at = text.lastIndexOf(CASE_MARK); at >= 0; at = result.lastIndexOf(CASE_MARK)) {
    const mode = result[at + 1];
    const rest = result.slice(at + 2);
    const changed = mode === 'u' || mode === 'U' ? rest.toUpperCase() : rest.toLowerCase();
    const isWhole = mode === 'U' || mode === 'L';
    result = result.slice(0, at) + (isWhole ? changed : changed.charAt(0) + rest.slice(1));
  }
  return result;
}

function readResult(spelling: string): TagPattern {
  try {
    return patternOf(splitTag(spelling));
  } catch {
    // The user's text made it a faulty regular expression, which then stands for itself.
    return { type: TagType.Plain, text: spelling };
  }
}

/** A tag that is put together from regex captures (`$1`) and from the tags of sets (`{name}`). */
export function varstring(
  text: string,
  sets: readonly (readonly [placeholder: string, set: number])[],
): TagPattern {
  const expand = (run: Run): TagPattern => {
    let result = text.replace(/%(?=[uUlL])/g, CASE_MARK);
    for (const [placeholder, set] of sets) {
      const texts = listPatterns(run, set).map((pattern) => pattern.text);
      result = result.split(placeholder).join(texts.join('_'));
    }
    result = result.replace(/\$([1-9])/g, (all, digit: string) => run.captures[+digit - 1] ?? all);
    if (result.length > LONGEST_TAG) throw run.engine.neverSettles();
    return readResult(changeCase(result));
  };
  return { type: TagType.Varstring, text, expand };
}
