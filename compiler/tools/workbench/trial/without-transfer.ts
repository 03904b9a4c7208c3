import { unescape } from '../../../../runtime/stream/escapes.js';
import type { SourceLookUp } from '../../shared/words/look-up.js';
import { withQueueFirst, withQueueLast } from '../../shared/words/outline.js';
import { UNDECIDED } from '../words/derived-links.js';

/** What the two dictionaries alone make of an analysis. An undecided tag gets its unmarked value. */
export function translateByDictionaries(
  analysis: string,
  bilingual: SourceLookUp,
  generator: SourceLookUp,
): string {
  const form = withQueueFirst(unescape(analysis));
  const match = bilingual.longest(form).find(({ length }) => /^(<|$)/.test(form.slice(length)));
  if (match === undefined) return `@${form.replace(/<.*/s, '')}`;
  const target = (match.output + form.slice(match.length)).replace(
    /(?<=<)\w+(?=>)/g,
    (tag) => UNDECIDED.get(tag)?.[0] ?? tag,
  );
  const surface = generator.whole(withQueueLast(target)).at(0)?.output;
  return surface?.replaceAll('~', '') ?? `#${target.replace(/<.*/s, '')}`;
}
