import {
  attribute,
  changeLeaves,
  findAll,
  mainLanguage,
  withoutTags,
  withTargetLanguage,
  type Package,
  type Part,
  type PartEditor,
  type Plan,
} from './package.js';

const STORES = ['docProps/core.xml', 'docProps/app.xml', 'customXml/item*.xml'];

function languageIn(xml: string): string {
  return (
    findAll(xml, 'lang')
      .map((each) => attribute(each, 'val'))
      .find(Boolean) ?? ''
  );
}

/** The texts of the controls that Word fills from another part, and the names of their elements there. */
function boundTexts(parts: readonly Part[]): { names: Set<string>; texts: Set<string> } {
  const bound = { names: new Set<string>(), texts: new Set<string>() };
  for (const { xml } of parts.filter((part) => part.xml.includes('dataBinding'))) {
    for (const { inner, end } of findAll(xml, 'sdtPr')) {
      const [binding] = findAll(inner, 'dataBinding');
      if (binding === undefined || findAll(inner, 'date|dropDownList|comboBox|checkbox').length > 0)
        continue;
      const name = /([\w-]+)(?:\[\d+\])?$/.exec(attribute(binding, 'xpath'))?.[1];
      const content = xml.slice(
        end,
        xml.indexOf(':sdtContent>', xml.indexOf(':sdtContent>', end) + 1),
      );
      if (name !== undefined) bound.names.add(name);
      bound.texts.add(
        findAll(content, 't')
          .map((text) => text.inner)
          .join('')
          .trim(),
      );
    }
  }
  return bound;
}

/** Word shows a bound control's stored value in place of its text, so both are translated. */
export function prepareWord(word: Package): Plan {
  const parts = word.read('word/*.xml');
  const runs = word.read('word/document*.xml').flatMap(({ xml }) => findAll(xml, 'r'));
  const styles = word.read('word/styles.xml').flatMap(({ xml }) => findAll(xml, 'docDefaults'));
  const sourceLanguages = [
    ...styles.map(({ inner }) => languageIn(inner)),
    mainLanguage(runs.map(({ inner }) => [languageIn(inner), withoutTags(inner)])),
  ];
  const { names, texts } = boundTexts(parts);
  const editStore: PartEditor = (xml, translate) => {
    const translateBound = (text: string): string =>
      texts.has(text.trim())
        ? withoutTags(translate(`<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`))
        : text;
    return names.size === 0 ? xml : changeLeaves(xml, [...names].join('|'), translateBound);
  };
  const editCore: PartEditor = (xml, translate) =>
    withTargetLanguage(editStore(xml, translate), translate, ['w:lang', 'w:val']);
  const stores = (names.size > 0 ? STORES : STORES.slice(0, 1)).flatMap((store) =>
    word.read(store),
  );
  return {
    sourceLanguages,
    editors: new Map(stores.map(({ name }) => [name, name === STORES[0] ? editCore : editStore])),
  };
}
