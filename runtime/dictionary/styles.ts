// How the generator shows a form. `mark` is stream text; a form is text that is yet to be escaped.

import { escapeText } from '../stream/escapes.js';

/** As by `-g`, `-n`, `-d`, `-l` and `-m`. */
export type Style = 'marked' | 'clean' | 'debug' | 'tagged' | 'tagged-clean';

export function isTagged(style: Style): boolean {
  return style === 'tagged' || style === 'tagged-clean';
}

/** The first `shortest` characters count as the lemma, even if they open a tag. */
function tagsStart(form: string, shortest: number): number {
  const start = form.slice(shortest).search(/(?<!\\)</);
  return start < 0 ? form.length : start + shortest;
}

function lemmaOf(form: string, shortest = 1): string {
  return escapeText(form.slice(0, tagsStart(form, shortest)));
}

function withTags(form: string, shortest = 1): string {
  return lemmaOf(form, shortest) + form.slice(tagsStart(form, shortest));
}

export function showUnknown(mark: string, form: string, style: Style, shortest = 1): string {
  if (style === 'tagged-clean') return `^${lemmaOf(form)}/${mark}${withTags(form, shortest)}$`;
  return (style === 'clean' ? '' : mark) + escapeText(form);
}

export function showUntranslated(mark: string, form: string, style: Style, shortest = 1): string {
  if (style === 'tagged-clean' || style === 'debug')
    return showUnknown(mark, form, style, shortest);
  return style === 'clean' ? lemmaOf(form) : mark + lemmaOf(form, shortest);
}

/** `surface` is undefined for a form that the dictionary lacks. */
export function showGenerated(surface: string | undefined, form: string, style: Style): string {
  if (surface !== undefined) return isTagged(style) ? `^${surface}/${withTags(form)}$` : surface;
  if (style === 'tagged-clean') return `^${lemmaOf(form)}/#${withTags(form)}$`;
  if (style === 'debug') return `#${escapeText(form)}`;
  if (style === 'clean' || (style === 'marked' && form === '')) return lemmaOf(form);
  return `#${lemmaOf(form)}`;
}
