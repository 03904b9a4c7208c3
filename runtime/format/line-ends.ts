import type { TranslateWhole } from './markup-format.js';

/** Lets a reader that knows only line feeds read a file whose lines end as on an old Macintosh. */
export function withAnyLineEnds(translate: TranslateWhole): TranslateWhole {
  return (text, filter, options) =>
    text.includes('\n') || !text.includes('\r')
      ? translate(text, filter, options)
      : translate(text.replaceAll('\r', '\n'), filter, options).replaceAll('\n', '\r');
}
