// A unit's text is fields between slashes: a surface form and its readings, or a source form and
// its translations.

import { BACKSLASH, blockEnd, CLOSE_ANGLE, OPEN_ANGLE, SLASH } from './escapes.js';

/** The reference's programs differ over a slash in a tag, as in `<9/10>`. */
export type SlashInTag = 'ends the field' | 'is part of the tag';

const NEEDS_CARE = /\\|<[^>/]*\//;

/** Where the field that begins at `start` stops. */
export function fieldEnd(
  text: string,
  start: number,
  slashInTag: SlashInTag = 'ends the field',
): number {
  const skipsTags = slashInTag === 'is part of the tag';
  const slash = text.indexOf('/', start);
  if (slash < 0) return text.length;
  if (!skipsTags && (slash === start || text.charCodeAt(slash - 1) !== BACKSLASH)) return slash;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === SLASH) return index;
    if (code === BACKSLASH) index++;
    else if (code === OPEN_ANGLE && skipsTags) {
      index = Math.max(index, blockEnd(text, index, CLOSE_ANGLE) - 1);
    }
  }
  return text.length;
}

export function fieldsOf(text: string, slashInTag: SlashInTag = 'ends the field'): string[] {
  if (!(slashInTag === 'ends the field' ? text.includes('\\') : NEEDS_CARE.test(text))) {
    return text.split('/');
  }
  const fields: string[] = [];
  for (let start = 0; start <= text.length;) {
    const end = fieldEnd(text, start, slashInTag);
    fields.push(text.slice(start, end));
    start = end + 1;
  }
  return fields;
}
