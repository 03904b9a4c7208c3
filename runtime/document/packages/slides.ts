import {
  attribute,
  findAll,
  mainLanguage,
  withoutTags,
  type Package,
  type Plan,
} from './package.js';

export function prepareSlides(slides: Package): Plan {
  const runs = slides.read('ppt/slides/*.xml').flatMap(({ xml }) => findAll(xml, 'r'));
  const passages = runs.map(({ inner }): [string, string] => [
    attribute(findAll(inner, 'rPr').at(0) ?? { tag: '' }, 'lang'),
    withoutTags(inner),
  ]);
  return { sourceLanguages: [mainLanguage(passages)], editors: new Map() };
}
