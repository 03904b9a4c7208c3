import { TranslationError } from '../../errors.js';
import {
  attribute,
  changeLeaves,
  findAll,
  resolvePart,
  withTargetLanguage,
  type Package,
  type PartEditor,
  type Plan,
} from './package.js';

function pathOf(from: string, address: string): string {
  try {
    return resolvePart(from, decodeURIComponent(address));
  } catch {
    return resolvePart(from, address);
  }
}

/** A book's manifest lists its pages and its old table of contents. */
export function prepareEpub(book: Package): Plan {
  const manifests = book
    .read('META-INF/container.xml')
    .flatMap(({ xml }) => findAll(xml, 'rootfile'))
    .flatMap((root) => book.read(pathOf('', attribute(root, 'full-path'))));
  if (manifests.length === 0)
    throw new TranslationError('This book lacks its list of pages. Export it again as EPUB.');
  const sourceLanguages = manifests
    .flatMap(({ xml }) => findAll(xml, 'language').slice(0, 1))
    .map(({ inner }) => inner);
  const editors = new Map<string, PartEditor>();
  for (const { name, xml: manifest } of manifests) {
    editors.set(name, (xml, translate) =>
      withTargetLanguage(changeLeaves(xml, 'title|description|subject', translate), translate, [
        'span',
        'lang',
      ]),
    );
    for (const item of findAll(manifest, 'item')) {
      const [path, type] = [pathOf(name, attribute(item, 'href')), attribute(item, 'media-type')];
      if (type.includes('html')) editors.set(path, (xml, translate) => translate(xml));
      if (type.includes('dtbncx'))
        editors.set(path, (xml, translate) => changeLeaves(xml, 'text', translate));
    }
  }
  // Fonts are often scrambled in a book that is not locked.
  const locked = book
    .read('META-INF/encryption.xml')
    .flatMap(({ xml }) => findAll(xml, 'CipherReference'));
  if (locked.some((each) => editors.has(pathOf('', attribute(each, 'URI')))))
    throw new TranslationError('This book is locked against copying. Use a copy without DRM.');
  return { sourceLanguages, editors };
}
