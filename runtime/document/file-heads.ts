import { attributesOf } from '../format/readers/vocabulary.js';
import { asDeclared, isKnownCharset, xmlCharset } from '../text/charset.js';

/** What the first characters of a file say. */
export interface FileHead {
  readonly signature: RegExp;
  declaredCharset(head: string): string | undefined;
  /** For a text that declares none: a charset that no reader can mistake, if that matters. */
  safeCharset?(text: string): string | undefined;
  /** Spells a character that the charset lacks. The default is a character reference. */
  readonly spell?: (character: string) => string;
}

export const XML_HEAD: FileHead = { signature: /^\W*<\?xml/, declaredCharset: xmlCharset };

const META_OR_HIDDEN = /<!--[^]*?-->|<script\b[^]*?<\/script|(<meta[\s/][^<>]*>)/gi;
const WHOLE_PAGE = /<(!doctype|html|head|body|title|meta)[\s>]/i;

function labelIn(meta: string): string | undefined {
  const attributes = attributesOf(meta.toLowerCase().replace(/\/>$/, '>'));
  const isHeader = attributes.get('http-equiv') === 'content-type';
  const content = isHeader ? meta.toLowerCase() : '';
  const label = attributes.get('charset') ?? /charset\s*=\s*["']?\s*([\w:.-]+)/.exec(content)?.[1];
  return label === 'x-user-defined' ? 'windows-1252' : label && asDeclared(label.trim());
}

/** As in browsers, a label that names no charset is passed over. */
function htmlCharset(head: string): string | undefined {
  for (const [, meta] of head.matchAll(META_OR_HIDDEN)) {
    const label = meta && labelIn(meta);
    if (label && isKnownCharset(label)) return label;
  }
  const label = xmlCharset(head);
  return label && isKnownCharset(label) ? label : undefined;
}

export const HTML_HEAD: FileHead = {
  signature: /^\W*(<\?xml[^>]*>\s*)?<(!doctype\s+)?html\b/i,
  declaredCharset: htmlCharset,
  // A browser guesses the charset of such a page. A fragment gets that of the page that it joins.
  safeCharset: (text) => (WHOLE_PAGE.test(text) && !/[^\0-\x7f]/.test(text) ? 'ascii' : undefined),
};
