import { TranslationError } from '../../errors.js';
import { readCellsIn } from './open-spreadsheet.js';
import {
  attribute,
  findAll,
  mainLanguage,
  translateAround,
  withTargetLanguage,
  type Package,
  type PartEditor,
  type Plan,
} from './package.js';
import { keptCellsWarning } from './read-cells.js';

const STYLED_TEXT = /<text:(?:p|h|span)\b([^<>]*)>([^<]*)|<\/text:span>([^<]+)/g;

function languageIn(style: string): string {
  return (
    findAll(style, 'text-properties')
      .map((each) => attribute(each, 'language'))
      .find(Boolean) ?? ''
  );
}

function mainLanguageOf(content: string): string {
  const styles = new Map(
    findAll(content, 'style').map((style) => [attribute(style, 'name'), languageIn(style.inner)]),
  );
  return mainLanguage(
    [...content.matchAll(STYLED_TEXT)].map(([, tag = '', text, tail]) => [
      styles.get(attribute({ tag }, 'style-name')) ?? '',
      text ?? tail,
    ]),
  );
}

export function prepareOpenDocument(document: Package): Plan {
  if (document.read('META-INF/manifest.xml').some(({ xml }) => xml.includes(':encryption-data')))
    throw new TranslationError(
      'This file has a password. Save it without one, and translate that.',
    );
  const [content] = document.read('content.xml');
  const defaults = document.read('styles.xml').flatMap(({ xml }) => findAll(xml, 'default-style'));
  const sourceLanguages = [
    ...defaults.map(({ inner }) => languageIn(inner)),
    mainLanguageOf(content.xml),
  ];
  const editors = new Map<string, PartEditor>([
    [
      'meta.xml',
      (xml, translate) =>
        withTargetLanguage(xml, translate, ['style:text-properties', 'fo:language']),
    ],
  ]);
  const kept = content.xml.includes(':spreadsheet') ? readCellsIn(content.xml) : [];
  if (kept.length > 0) {
    document.warn(keptCellsWarning(kept.length));
    editors.set(content.name, (xml, translate) => translateAround(xml, kept, translate));
  }
  return { sourceLanguages, editors };
}
