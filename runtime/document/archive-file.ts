import { isTranslationError, TranslationError } from '../errors.js';
import { unescapeXml } from '../format/readers/references.js';
import { attributesOf } from '../format/readers/vocabulary.js';
import type { Format } from '../stream/format.js';
import type { DocumentOptions } from '../api.js';
import { escapeRegExp } from '../text/regexp.js';
import type { FileFormat, TranslateText } from './file-format.js';
import { XML_HEAD } from './file-heads.js';
import { isArchive, refuseBinary } from './file-kinds.js';
import { withoutTags, type Package, type PartEditor, type Plan } from './packages/package.js';
import { readTextFile, translateTextFile } from './text-file.js';
import {
  listEntries,
  pack,
  unpack,
  USUAL_UNPACK_LIMIT,
  type Entry,
  type ZipLibrary,
} from './zip.js';

/** A spec's `<archive>`. In a name, `*` stands for any characters but a slash. */
export interface ArchiveLayout {
  /** A part that each file of the format has. */
  readonly main: string;
  readonly parts: readonly string[];
  /** Attributes that refer to a paragraph by its text, which must therefore stay as it is. */
  readonly labels: readonly { readonly part: string; readonly attribute: string }[];
  /** Looks through the parts first, for what must stay consistent between them. */
  readonly prepare?: (document: Package) => Plan;
}

const SAVE_AGAIN = 'Open it in the program that made it, and save it again.';
const ATTRIBUTE_VALUE = /="[^"]*"/g;

function namedLike(pattern: string): (entry: { readonly name: string }) => boolean {
  const names = new RegExp(`^/?${pattern.split('*').map(escapeRegExp).join('[^/]*')}$`, 'i');
  return ({ name }) => names.test(name.replaceAll('\\', '/'));
}

function labelsIn(document: Package, { labels }: ArchiveLayout): string[] {
  return labels.flatMap(({ part, attribute }) =>
    document
      .read(part)
      .flatMap(({ xml }) => xml.split('<'))
      .flatMap((tag) => attributesOf(tag).get(attribute) ?? [])
      .map(unescapeXml),
  );
}

/** Whether a translation differs from its source only in how its runs are cut. */
function saysTheSame(translated: string, xml: string): boolean {
  if (translated === xml) return true;
  const wordsOf = (text: string): string => withoutTags(text).replace(/\s+/g, '');
  if (wordsOf(translated) !== wordsOf(xml)) return false;
  const values = new Set(xml.match(ATTRIBUTE_VALUE)).add('="preserve"');
  return (translated.match(ATTRIBUTE_VALUE) ?? []).every((value) => values.has(value));
}

function naming<Value>({ name }: Entry, read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    if (!isTranslationError(cause)) throw cause;
    throw new TranslationError(`${name}: ${cause.message} ${SAVE_AGAIN}`);
  }
}

/** A part in which nothing changes keeps its bytes. */
function translatePart(
  entry: Entry,
  edit: PartEditor,
  translate: TranslateText,
  options: DocumentOptions,
): Entry {
  const ifChanged = (xml: string): string => {
    // The reader takes a NUL for the end of a document.
    if (xml.includes('\0')) throw new TranslationError('This part is not XML.');
    const translated = translate(xml, options);
    return saysTheSame(translated, xml) ? xml : translated;
  };
  const editWhole: TranslateText = (xml) => edit(xml, ifChanged);
  return {
    ...entry,
    bytes: naming(entry, () => translateTextFile(entry.bytes, XML_HEAD, editWhole, options)),
  };
}

function readArchive(
  zip: ZipLibrary,
  bytes: Uint8Array,
  main: string,
  options: DocumentOptions,
): Entry[] {
  const { format, unpackLimit = USUAL_UNPACK_LIMIT } = options;
  if (bytes.length === 0) throw new TranslationError(`This file is empty. ${SAVE_AGAIN}`);
  if (!isArchive(bytes)) refuseBinary(bytes);
  const entries = unpack(zip, bytes, unpackLimit);
  if (entries.filter(namedLike(main)).some((entry) => entry.bytes.includes(0x3c))) return entries;
  throw new TranslationError(`This is no ${format} file: it lacks ${main}. ${SAVE_AGAIN}`);
}

function packageOf(entries: readonly Entry[], { onWarning }: DocumentOptions): Package {
  return {
    read: (pattern) =>
      entries.filter(namedLike(pattern)).map((entry) => ({
        name: entry.name,
        xml: naming(entry, () => readTextFile(entry.bytes, XML_HEAD.declaredCharset, {}).text),
      })),
    warn: (message) => onWarning?.(message),
  };
}

/** A zip file of XML parts, each of which is in `format`. */
export function archiveFormat(
  format: Format,
  layout: ArchiveLayout,
  loadZip: () => ZipLibrary,
): FileFormat {
  return {
    ...format,
    recognises: (bytes) =>
      isArchive(bytes) && listEntries(loadZip(), bytes).some(namedLike(layout.main)),
    translateFile(bytes, translate, options) {
      const zip = loadZip();
      const entries = readArchive(zip, bytes, layout.main, options);
      const document = packageOf(entries, options);
      const plan = layout.prepare?.(document);
      const partOptions = {
        ...options,
        keep: [...(options.keep ?? []), ...labelsIn(document, layout)],
        sourceLanguages: [
          ...(options.sourceLanguages ?? []),
          ...(plan?.sourceLanguages ?? []).filter(Boolean),
        ],
        encoding: undefined,
      };
      const listed = new Set(layout.parts.flatMap((part) => entries.filter(namedLike(part))));
      const whole: PartEditor = (xml, translateXml) => translateXml(xml);
      const translated = entries.map((entry) => {
        const edit = plan?.editors.get(entry.name) ?? (listed.has(entry) ? whole : undefined);
        return edit ? translatePart(entry, edit, translate, partOptions) : entry;
      });
      return pack(zip, translated);
    },
  };
}
