// Most clients name no format, and APy then reads HTML. Yet what they send is mostly plain text.

import type { TranslateOptions, Translator } from '../../../../runtime/api.js';
import { translateInPieces } from './in-pieces.js';

const MAYBE_MARKUP = /<[a-z!/?]|&#?\w+;|\{\{/i;

const NAME = '[a-z][\\w:.-]*';
const ATTRIBUTES = `(?:[\\s/](?:"[^"]*"|'[^']*'|[^<>"']){0,2000})?`;

/** A comment, declaration or tag; or else a `<` that an HTML parser would take for the start of one. */
const TAG = new RegExp(
  `<!--[^]*?(?:-->|$)|<[!?][^<>]*>|<(?<slash>/?)(?<name>${NAME})${ATTRIBUTES}>|<(?=[a-z!/?])`,
  'gi',
);

const NEEDS_NO_END =
  /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|html|head|body|p|li|d[dt]|t[rdh]|t(head|body|foot)|colgroup|option|optgroup|r[pt])$/;

/** Elements in whose content `<` is no markup. */
const RAW_TEXT = /^(script|style)$/;

const STAND_IN = /<img data-literal="(\d+)">/g;

const ESCAPED: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>' };

type Stretch = readonly [start: number, length: number];

/** The tags that are never closed, and each `<` that starts no whole tag. */
function strayMarkup(text: string): Stretch[] {
  const stray: Stretch[] = [];
  const open = new Map<string, Stretch[]>();
  const ended = new Set(text.match(/(?<=<\/)[\w:.-]+/g)?.map((name) => name.toLowerCase()));
  let rawText: string | undefined;
  for (const { 0: tag, index, groups } of text.matchAll(TAG)) {
    const name = groups?.name?.toLowerCase();
    if (rawText !== undefined && name !== rawText) continue;
    rawText = undefined;
    if (name === undefined) {
      const isCut = tag === '<' || (tag.startsWith('<!--') && !tag.endsWith('-->'));
      if (isCut) stray.push([index, 1]);
    } else if (groups?.slash) open.get(name)?.pop();
    else if (!NEEDS_NO_END.test(name) && !tag.endsWith('/>')) {
      if (!open.has(name)) open.set(name, []);
      // In "a<b and c>d", the words are text.
      open.get(name)?.push([index, /^[^=]*\s[^=]*$/.test(tag) ? 1 : tag.length]);
      if (RAW_TEXT.test(name) && ended.has(name)) rawText = name;
    }
  }
  return [...stray, ...[...open.values()].flat()].sort(([one], [other]) => one - other);
}

/**
 * For plain text, Apertium's HTML stream is its plain one, except that an empty line ends no
 * sentence. A tilde, which is white space to both, keeps the line from looking empty.
 */
function translatePlain(translator: Translator, text: string, options: TranslateOptions): string {
  return translateInPieces(translator, text.replaceAll('\n', '\n~'), options).replaceAll(
    '\n~',
    '\n',
  );
}

function isReadAsHtml({ formats }: Translator, text: string): boolean {
  return MAYBE_MARKUP.test(text) && formats.includes('html');
}

export function translateHtml(
  translator: Translator,
  text: string,
  options: TranslateOptions,
): string {
  return isReadAsHtml(translator, text)
    ? translateInPieces(translator, text, { ...options, format: 'html' })
    : translatePlain(translator, text, options);
}

/** Whole markup is HTML. What only looks like its start stays as it is, and hides no text. */
export function translateUndeclared(
  translator: Translator,
  text: string,
  options: TranslateOptions,
): string {
  if (!isReadAsHtml(translator, text)) return translatePlain(translator, text, options);
  const literals: string[] = [];
  let [shielded, done] = ['', 0];
  for (const [start, length] of strayMarkup(text)) {
    shielded += `${text.slice(done, start)}<img data-literal="${literals.length}">`;
    literals.push(text.slice(start, (done = start + length)));
  }
  shielded += text.slice(done);
  const translated = translateHtml(translator, shielded, options);
  // A writer who has escaped nothing gets nothing escaped.
  const unescaped = /&#?\w+;/.test(text)
    ? translated
    : translated.replace(/&\w+;/g, (each) => ESCAPED[each] ?? each);
  return unescaped.replace(STAND_IN, (standIn, index) => literals[Number(index)] ?? standIn);
}
