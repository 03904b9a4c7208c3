import { isTranslationError, TranslationError } from '../errors.js';
import { resolveReference, XML_ENTITIES } from '../format/readers/references.js';
import { attributesOf } from '../format/readers/vocabulary.js';
import type { Format } from '../stream/format.js';
import type { DocumentOptions } from '../api.js';
import { decodeBytes } from '../text/charset.js';
import type { FileFormat, TranslateText } from './file-format.js';
import { XML_HEAD } from './file-heads.js';
import { translateTextFile } from './text-file.js';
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
}

const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const ZIP_FILE = [0x50, 0x4b, 0x03, 0x04];

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

function isNamed(name: string, pattern: string): boolean {
  const literals = pattern.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^/?${literals.join('[^/]*')}$`, 'i').test(name.replaceAll('\\', '/'));
}

function labelsIn(entries: readonly Entry[], { labels }: ArchiveLayout): string[] {
  const resolve = (reference: string): string =>
    resolveReference(reference, XML_ENTITIES) ?? reference;
  return labels.flatMap(({ part, attribute }) =>
    entries
      .filter(({ name }) => isNamed(name, part))
      .flatMap(({ bytes }) => decodeBytes(bytes, 'utf-8').split('<'))
      .flatMap(
        (tag) =>
          attributesOf(tag)
            .get(attribute)
            ?.replace(/&#?\w+;/g, resolve) ?? [],
      ),
  );
}

function textOf(xml: string): string {
  return xml.replace(/<[^<>]*>|\s+/g, '');
}

/** A part in which no word changes keeps its bytes. */
function translatePart(entry: Entry, translate: TranslateText, options: DocumentOptions): Entry {
  const ifChanged: TranslateText = (xml) => {
    const translated = translate(xml, options);
    return textOf(translated) === textOf(xml) ? xml : translated;
  };
  try {
    return { ...entry, bytes: translateTextFile(entry.bytes, XML_HEAD, ifChanged, options) };
  } catch (cause) {
    if (!isTranslationError(cause)) throw cause;
    throw new TranslationError(`${entry.name}: ${cause.message}`);
  }
}

function readArchive(
  zip: ZipLibrary,
  bytes: Uint8Array,
  main: string,
  options: DocumentOptions,
): Entry[] {
  if (startsWith(bytes, COMPOUND_FILE)) {
    throw new TranslationError(
      `This file has a password, or is in an older format; save it as plain ${options.format}.`,
    );
  }
  const entries = unpack(zip, bytes, options.unpackLimit ?? USUAL_UNPACK_LIMIT);
  if (entries.some(({ name }) => isNamed(name, main))) return entries;
  throw new TranslationError(`This archive is no ${options.format} file: it lacks ${main}.`);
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
      startsWith(bytes, ZIP_FILE) &&
      listEntries(loadZip(), bytes).some(({ name }) => isNamed(name, layout.main)),
    translateFile(bytes, translate, options) {
      const zip = loadZip();
      const entries = readArchive(zip, bytes, layout.main, options);
      const keep = [...(options.keep ?? []), ...labelsIn(entries, layout)];
      const partOptions = { ...options, keep, encoding: undefined };
      const holdsText = ({ name }: Entry): boolean =>
        layout.parts.some((part) => isNamed(name, part));
      return pack(
        zip,
        entries.map((entry) =>
          holdsText(entry) ? translatePart(entry, translate, partOptions) : entry,
        ),
      );
    },
  };
}
