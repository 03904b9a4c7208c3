// Which format a file has, by its name and its first bytes; and why some files cannot be read.

import { TranslationError } from '../errors.js';
import { binaryText } from '../text/charset.js';

/** How many of a file's first bytes `formatOfFile` looks at. */
export const HEAD_LENGTH = 4096;

/** The endings of each format's files. */
const ENDINGS: Readonly<Record<string, string>> = {
  txt: 'txt text',
  html: 'html htm xhtml xht shtml',
  xml: 'xml svg dita ditamap dbk docbook tei',
  markdown: 'md markdown mdown mkd mkdn mdwn mdx rmd qmd',
  latex: 'tex ltx latex',
  mediawiki: 'wiki mediawiki wikitext',
  xpresstag: 'xtg',
  rtf: 'rtf',
  docx: 'docx docm dotx dotm',
  pptx: 'pptx pptm potx potm ppsx ppsm',
  xlsx: 'xlsx xlsm xltx xltm',
  odt: 'odt ott odm oth odg otg',
  odp: 'odp otp',
  ods: 'ods ots',
  epub: 'epub',
  po: 'po pot',
  xliff: 'xlf xliff',
  json: 'json arb',
  properties: 'properties',
  fluent: 'ftl',
  srt: 'srt',
  vtt: 'vtt',
};

/** Their readers take any characters, and so would not notice a file of another kind. */
const MARKED_UP_TEXT = ['html', 'xml', 'markdown', 'latex', 'mediawiki', 'xpresstag', 'rtf'];

const AS_DOCX = 'Save it as .docx, and translate that.';
const COPY_TEXT = 'Copy its text into a .txt file, and translate that.';
const FROM_PDF = 'Translate the document that it was made from, or copy its text into a .txt file.';

/** Endings of files that no format reads, and that would be ruined as plain text. */
const UNREADABLE: readonly (readonly [endings: string, advice: string])[] = [
  ['doc dot wps wpd pages abw', AS_DOCX],
  ['xls xlt xlsb numbers csv tsv', 'Save it as .xlsx, and translate that.'],
  ['ppt pps key', 'Save it as .pptx, and translate that.'],
  ['fodt fods fodp fodg', 'Save it as .odt, .ods or .odp, and translate that.'],
  ['pdf', FROM_PDF],
  ['mobi azw azw3 fb2', 'Convert it to .epub, and translate that.'],
  ['rst adoc asciidoc org textile typ texi ipynb', 'Convert it to Markdown, and translate that.'],
  ['mht mhtml eml', 'Save it as .html, and translate that.'],
  ['jsonl yaml yml toml ini plist ics vcf bib sty cls dtx', COPY_TEXT],
  ['tmx tbx mo strings resx ass ssa rss atom', COPY_TEXT],
  ['js mjs cjs jsx ts tsx vue svelte css scss php py rb java c h cpp go sql', COPY_TEXT],
];

/** How binary files start, what they are, and what to do instead. */
const BINARY_FILES: readonly (readonly [RegExp, string, string])[] = [
  [/^%PDF-/, 'a PDF', FROM_PDF],
  [
    /^\xd0\xcf\x11\xe0/,
    'an older office file, or one with a password',
    'Save it as .docx, .xlsx or .pptx without a password, and translate that.',
  ],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', 'Type its text in instead.'],
  [/^(\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a)/, 'a packed file', 'Unpack it first.'],
];

const ARCHIVE = /^PK(\x03\x04|\x05\x06)/;
/** Text has hardly any of these, unless it is in UTF-16. A NUL may separate documents. */
const CONTROL = /[\x01-\x06\x0e-\x19]/g;

/** How the files of a format start. The first row that fits wins. */
const STARTS: readonly (readonly [RegExp, string])[] = [
  [/^\W*\{\\rtf/, 'rtf'],
  [/^\W*<(\?xml[^]*<)?(!doctype html|(html|head|title|body|div|p|h1)[\s>])/i, 'html'],
  [/^\\documentclass\b/m, 'latex'],
];
/** The formats of XML files that hold messages, by their root element. */
const XML_CATALOGUES = new Map(Object.entries({ resources: 'android', xliff: 'xliff' }));
/** XML of an unknown vocabulary, JSON, or a script. */
const STRUCTURED = /^\W*<\?xml|^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"[^"\n]*"\s*:|^#!\//;

function endingOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** The format of files with this ending, which has no dot. */
export function formatOfEnding(ending: string): string | undefined {
  return Object.keys(ENDINGS).find((format) => ENDINGS[format].split(' ').includes(ending));
}

function headOf(bytes: Uint8Array): string {
  return binaryText(bytes.subarray(0, HEAD_LENGTH));
}

function rootIn(head: string): string {
  return /<(?:\w+:)?(\w+)/.exec(head.replaceAll('\0', '').replace(/<!--[^]*?-->/g, ''))?.[1] ?? '';
}

/** In UTF-16, nearly every other byte is 0 or one script's small number. */
function looksLikeUtf16(head: string): boolean {
  return /^(\xff\xfe|\xfe\xff)|^(?:[^][\0-\x09]){4}|^(?:[\0-\x09][^\0]){4}/.test(head);
}

export function isArchive(bytes: Uint8Array): boolean {
  return ARCHIVE.test(headOf(bytes.subarray(0, 4)));
}

/** Throws if the bytes start a well-known kind of binary file. */
export function refuseBinary(bytes: Uint8Array): void {
  const head = headOf(bytes);
  const [, what, advice] = BINARY_FILES.find(([start]) => start.test(head)) ?? [];
  if (what) throw new TranslationError(`This is ${what}, which cannot be translated. ${advice}`);
  if (ARCHIVE.test(head))
    throw new TranslationError(`This is a zip file. Give it its own ending, such as .docx.`);
}

/**
 * The format of a file, or undefined for an archive, whose parts tell what it is. A known ending
 * wins over the content, and so does one that is the name of one of `formats`. Throws, with a next
 * step, for a file that plain text would ruin.
 */
export function formatOfFile(
  name: string,
  bytes: Uint8Array,
  formats: readonly string[] = [],
): string | undefined {
  const ending = endingOf(name);
  const named = formats.includes(ending) ? ending : formatOfEnding(ending);
  if (named !== undefined && MARKED_UP_TEXT.includes(named)) refuseBinary(bytes);
  const head = headOf(bytes);
  // An old PowerPoint template has the ending of a gettext template.
  if (named === 'po') refuseBinary(bytes);
  if (named === 'xml') return XML_CATALOGUES.get(rootIn(head)) ?? named;
  if (named !== undefined) return named;
  const started = STARTS.find(([start]) => start.test(head.replaceAll('\0', '')))?.[1];
  const advice = UNREADABLE.find(([endings]) => endings.split(' ').includes(ending))?.[1];
  // Programs often give RTF the ending .doc.
  if (advice !== undefined && started !== 'rtf')
    throw new TranslationError(`A .${ending} file cannot be translated. ${advice}`);
  if (ARCHIVE.test(head)) return undefined;
  if (started !== undefined) return started;
  refuseBinary(bytes);
  if ((head.match(CONTROL)?.length ?? 0) > head.length / 100 && !looksLikeUtf16(head))
    throw new TranslationError(`This file holds no text that can be read. ${AS_DOCX}`);
  if (!STRUCTURED.test(head)) return 'txt';
  throw new TranslationError(
    'This file holds data or code, which a translation would break. If it is a document, give it ' +
      'the ending of its format, such as .xml or .txt.',
  );
}
