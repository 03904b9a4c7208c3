import { escapeRegExp } from '../../../runtime/text/regexp.js';
import { tagText } from './model.js';

/** The attributes that every grammar has, as regular expressions. */
export const BUILT_IN_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['lem', '^[^<]+'],
  ['lemh', '^[^<#]+'],
  ['lemq', '#[- _][^<]+'],
  ['whole', '.+'],
  ['tags', '(?:<[^>]+>)+'],
  ['pos_tag', '<[^>]+>'],
  ['chname', '\\{[^/]+/'],
  ['chcontent', '\\{.+'],
  ['content', '\\{.+'],
]);

/** Finds the leftmost of the values in a form, and of those that start there the longest. */
export function attributePattern(values: readonly string[]): string {
  const tags = [...new Set(values)].map((value) => tagText(value) || '<>');
  return tags
    .sort((left, right) => right.length - left.length)
    .map(escapeRegExp)
    .join('|');
}

/** Whether a clip of this attribute is always tags, or nothing. */
export function clipsTags(attribute: string): boolean {
  return !BUILT_IN_ATTRIBUTES.has(attribute) || attribute === 'tags' || attribute === 'pos_tag';
}

/** Whether a word's bound blank goes where this part of it goes. */
export function carriesBoundBlank(attribute: string): boolean {
  return attribute === 'lem' || attribute === 'lemh' || attribute === 'whole';
}
